package dev.lodestar.export;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;

/**
 * What an output path leads to, once its links are followed.
 *
 * @param isStream whether it is a pipe, a device or an open descriptor, which a new file must not replace
 */
record Destination(Path path, boolean isStream) {
    private static final int MAX_LINKS = 40;

    /** Makes the folders that are missing. */
    static Destination of(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        Path path = followed(file.toAbsolutePath());
        Path folder = followed(requireNonNull(path.getParent()));
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return new Destination(path, isDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path)));
    }

    /** Link by link, since the last one may name a file that does not exist yet. */
    private static Path followed(Path start) throws IOException {
        Path path = start;
        for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private static boolean isDescriptor(Path path) throws IOException {
        Path folder = path.getParent();
        Path descriptors = Path.of("/dev/fd");
        return folder != null
                && Files.exists(folder)
                && Files.exists(descriptors)
                && Files.isSameFile(folder, descriptors);
    }

    /** Of a stream. A pipe waits here for its reader. */
    OutputStream open() throws IOException {
        if (!isDescriptor(path)) {
            return Files.newOutputStream(path, StandardOpenOption.WRITE);
        }
        if (path.endsWith("1") || path.endsWith("2")) {
            // Opened again, a redirected file would have a second position, and the two writers would overlap.
            return new FileOutputStream(path.endsWith("1") ? FileDescriptor.out : FileDescriptor.err) {
                @Override
                public void close() {}
            };
        }
        // A mistyped number may be that of a file which the JVM is reading.
        if (!Files.exists(path)
                || !Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_WRITE)) {
            throw new IOException("it is not open for writing");
        }
        return Files.newOutputStream(path, StandardOpenOption.APPEND);
    }
}
