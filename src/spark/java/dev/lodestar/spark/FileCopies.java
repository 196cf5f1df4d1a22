package dev.lodestar.spark;

import dev.lodestar.source.SourceFiles;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** The files that a program has read on the driver, for executors that do not have them. */
public final class FileCopies implements SourceFiles, Serializable {
    private final HashMap<String, byte[]> contents = new HashMap<>();
    private final HashMap<String, IOException> failures = new HashMap<>();
    private final HashMap<String, String> identities = new HashMap<>();

    /** Null once the copies have been sent. */
    private final transient @Nullable SourceFiles origin;

    public FileCopies(SourceFiles origin) {
        this.origin = origin;
    }

    @Override
    public byte[] read(Path file) throws IOException {
        String name = file.toString();
        if (origin != null && !contents.containsKey(name) && !failures.containsKey(name)) {
            try {
                contents.put(name, origin.read(file));
            } catch (IOException e) {
                failures.put(name, new IOException(e.getMessage()));
            }
        }
        byte[] content = contents.get(name);
        if (content == null) {
            throw failures.getOrDefault(name, new IOException("the driver has not sent it"));
        }
        return content;
    }

    @Override
    public String identity(Path file) {
        return identities.computeIfAbsent(file.toString(), name -> origin == null ? name : origin.identity(file));
    }
}
