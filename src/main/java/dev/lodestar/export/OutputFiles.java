package dev.lodestar.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Writes text files whole or not at all: each goes to a temporary file beside it, and all are then renamed. A pipe or a
 * device is written into.
 */
public final class OutputFiles {
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private record Pending(Path temporary, Path target) {}

    /** By file, its temporary twin. Ctrl-C comes on another thread, so this and {@link #isAbandoned} are guarded by the object. */
    private final Map<Path, Pending> pendings = new LinkedHashMap<>();

    private boolean isAbandoned;
    private Path current = Path.of("");

    private OutputFiles() {}

    /** Makes the folders that are missing. The exception's message is meant for the user. */
    public static void write(Map<Path, Content> files) {
        OutputFiles output = new OutputFiles();
        Thread onExit = new Thread(output::abandon, "lodestar-cleanup");
        try {
            Runtime.getRuntime().addShutdownHook(onExit);
        } catch (IllegalStateException e) {
            throw new UncheckedIOException("interrupted before writing", new IOException(e));
        }
        try {
            output.writeAll(files);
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

    /** Streams come last, because what they get cannot be taken back. */
    private void writeAll(Map<Path, Content> files) throws IOException {
        Map<Path, Destination> streams = new LinkedHashMap<>();
        for (Map.Entry<Path, Content> file : files.entrySet()) {
            current = file.getKey();
            Destination destination = Destination.of(current);
            if (destination.isStream()) {
                streams.put(current, destination);
            } else {
                fill(pending(destination.path()), file.getValue());
            }
        }
        for (Map.Entry<Path, Content> file : files.entrySet()) {
            current = file.getKey();
            Destination stream = streams.get(current);
            if (stream != null) {
                fill(
                        new BufferedWriter(new OutputStreamWriter(stream.open(), StandardCharsets.UTF_8)),
                        file.getValue());
            }
        }
    }

    private static void fill(Writer out, Content content) throws IOException {
        try (Writer safe = new BufferedWriter(EscapingWriter.forFile(out))) {
            content.writeTo(safe);
        } catch (RuntimeException e) {
            // The templates wrap a failed write in exceptions of their own.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException failure) {
                    throw failure;
                }
            }
            throw e;
        }
    }

    private synchronized Writer pending(Path target) throws IOException {
        if (isAbandoned) {
            throw new IOException("interrupted");
        }
        Path temporary = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        pendings.put(current, new Pending(temporary, target));
        return Files.newBufferedWriter(temporary, StandardOpenOption.CREATE_NEW);
    }

    private synchronized void publish() throws IOException {
        if (isAbandoned) {
            throw new IOException("interrupted");
        }
        for (Map.Entry<Path, Pending> pending : pendings.entrySet()) {
            current = pending.getKey();
            Files.move(pending.getValue().temporary(), pending.getValue().target(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private synchronized void abandon() {
        isAbandoned = true;
        pendings.values().forEach(pending -> pending.temporary().toFile().delete());
    }

    private static String cause(IOException e) {
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a folder";
        }
        if (e instanceof NoSuchFileException) {
            return "the folder " + e.getMessage() + " cannot be made";
        }
        if (e instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
    }
}
