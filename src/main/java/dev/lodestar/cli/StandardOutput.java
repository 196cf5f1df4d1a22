package dev.lodestar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** A failed write ends the command. {@code System.out} would hide it, as a {@code PrintWriter} hides a checked one. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean hasFailed;

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    /** Only the first failure is thrown, so that the last flush does not repeat it. */
    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            if (!hasFailed) {
                out.write(bytes, offset, length);
            }
        } catch (IOException e) {
            hasFailed = true;
            throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
        }
    }
}
