package dev.lodestar.lang;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one file or command-line fragment, with line ends normalised. */
public final class Source {
    private static final int MAX_BYTES = 8 << 20;

    private final String name;
    private final String text;
    private final @Nullable Path path;
    private final boolean isStandard;
    private final int[] lineStarts;

    private Source(String name, String text, @Nullable Path path, boolean isStandard) {
        this.isStandard = isStandard;
        this.name = name;
        this.text = text.substring(text.startsWith("\uFEFF") ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        this.path = path;
        IntArrayList starts = IntArrayList.of(0);
        for (int at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
            starts.add(at + 1);
        }
        this.lineStarts = starts.toIntArray();
    }

    /** Text that is in no file; the paths in it are relative to the working directory. */
    public static Source of(String name, String text) {
        return new Source(name, text, null, false);
    }

    static Source standard(String name, String text) {
        return new Source(name, text, null, true);
    }

    boolean isStandard() {
        return isStandard;
    }

    /** Reads a file; a failure is blamed on {@code reference}, the place that named the file, if there is one. */
    public static Source read(Path path, @Nullable Span reference) {
        String cause;
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length <= MAX_BYTES) {
                return new Source(path.toString(), decode(bytes), path, false);
            }
            cause = "it is larger than " + (MAX_BYTES >> 20) + " MB";
        } catch (NoSuchFileException e) {
            cause = "no such file";
        } catch (AccessDeniedException e) {
            cause = "permission denied";
        } catch (IOException e) {
            cause = Files.isDirectory(path) ? "it is a directory" : String.valueOf(e.getMessage());
        }
        throw new SourceError(reference, "cannot read " + path + ": " + cause);
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
            if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // Code is ASCII, so a wrong guess at a legacy code page garbles only comments and import paths.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    public String name() {
        return name;
    }

    String text() {
        return text;
    }

    @Nullable
    Path path() {
        return path;
    }

    /** The file that this text means by {@code relative}, which it says at {@code where}. */
    Path sibling(String relative, Span where) {
        try {
            Path named = path == null ? Path.of(relative) : path.resolveSibling(relative);
            return shortened(named);
        } catch (InvalidPathException e) {
            throw new SourceError(where, "this is not a valid path: " + e.getReason());
        }
    }

    /** Drops {@code dir/..} from a path, unless a symbolic link makes that another file. */
    private static Path shortened(Path named) {
        try {
            return Files.isSameFile(named, named.normalize()) ? named.normalize() : named;
        } catch (IOException e) {
            return named;
        }
    }

    /** The line of an offset, counted from 1. */
    int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int startOf(int line) {
        return lineStarts[line - 1];
    }

    int endOf(int line) {
        return line < lineStarts.length ? lineStarts[line] - 1 : text.length();
    }
}
