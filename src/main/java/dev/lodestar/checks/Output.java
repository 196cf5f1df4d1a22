package dev.lodestar.checks;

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

    /** By file, its draft. Ctrl-C comes on another thread, so this and {@link #isAbandoned} are guarded by the object. */
    private final Map<Path, Path> drafts = new LinkedHashMap<>();

    private boolean isAbandoned;
    private Path current = Path.of("");

    private Output() {}

    /** Makes the folders that are missing. The exception's message is meant for the user. */
    public static void write(Map<Path, Content> files) {
        Output output = new Output();
        Thread onExit = new Thread(output::abandon, "lodestar-cleanup");
        try {
            Runtime.getRuntime().addShutdownHook(onExit);
        } catch (IllegalStateException e) {
            throw new UncheckedIOException("interrupted before writing", new IOException(e));
        }
        try {
            for (Map.Entry<Path, Content> file : files.entrySet()) {
                try (Writer out = output.draft(file.getKey())) {
                    file.getValue().writeTo(out);
                }
            }
            output.publish();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + output.current + ": " + cause(e), e);
        } finally {
            output.abandon();
            try {
                Runtime.getRuntime().removeShutdownHook(onExit);
            } catch (IllegalStateException e) {
                // The JVM is on its way out, and the hook has nothing left to do.
            }
        }
    }

    private synchronized Writer draft(Path file) throws IOException {
        current = file;
        if (isAbandoned || Files.isDirectory(file)) {
            throw new IOException(isAbandoned ? "interrupted" : "it is a folder");
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
        drafts.put(file, draft);
        return Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW);
    }

    private synchronized void publish() throws IOException {
        if (isAbandoned) {
            throw new IOException("interrupted");
        }
        for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
            current = draft.getKey();
            Files.move(draft.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private synchronized void abandon() {
        isAbandoned = true;
        drafts.values().forEach(draft -> draft.toFile().delete());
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
