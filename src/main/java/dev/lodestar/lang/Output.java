package dev.lodestar.lang;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes text files whole or not at all: each goes to a temporary file beside it, and all are then renamed. */
public final class Output {
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private Output() {}

    /** Makes the folders that are missing. The exception's message is meant for the user. */
    public static void write(Map<Path, Content> files) {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        Path current = Path.of("");
        try {
            for (Map.Entry<Path, Content> file : files.entrySet()) {
                current = file.getKey();
                if (Files.isDirectory(current)) {
                    throw new IOException("it is a folder");
                }
                Path folder = requireNonNull(current.toAbsolutePath().getParent());
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
                drafts.put(current, draft);
                draft.toFile().deleteOnExit(); // For Ctrl-C.
                try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
                    file.getValue().writeTo(out);
                }
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                current = draft.getKey();
                Files.move(draft.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + current + ": " + cause(e), e);
        } finally {
            drafts.values().forEach(draft -> draft.toFile().delete());
        }
    }

    private static String cause(IOException e) {
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a folder";
        }
        if (e instanceof NoSuchFileException) {
            return "the folder " + e.getMessage() + " cannot be made";
        }
        return e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
    }
}
