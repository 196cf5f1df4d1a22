package dev.lodestar.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Where a program's files come from: the disk, or copies on a machine that does not have them. */
public interface SourceFiles {
    int MAX_BYTES = 8 << 20;

    SourceFiles DISK = new Disk();

    /** The exception's message is the cause, for the user. */
    byte[] read(Path file) throws IOException;

    /** Equal for two paths that lead to one file. */
    String identity(Path file);

    final class Disk implements SourceFiles {
        private Disk() {}

        @Override
        public byte[] read(Path file) throws IOException {
            byte[] bytes;
            try (InputStream in = Files.newInputStream(file)) {
                bytes = in.readNBytes(MAX_BYTES + 1);
            } catch (NoSuchFileException e) {
                throw new IOException("no such file", e);
            } catch (AccessDeniedException e) {
                throw new IOException("permission denied", e);
            } catch (IOException e) {
                throw Files.isDirectory(file) ? new IOException("it is a directory", e) : e;
            }
            if (bytes.length > MAX_BYTES) {
                throw new IOException("it is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return bytes;
        }

        @Override
        public String identity(Path file) {
            try {
                return file.toRealPath().toString();
            } catch (IOException e) {
                return file.toAbsolutePath().toString(); // Reading the file will report the cause.
            }
        }
    }
}
