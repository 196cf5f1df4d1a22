package dev.lodestar.source;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text of one file or command-line fragment, with line ends normalised. */
public final class Source {

    /** By place, the mends that {@link CommonMistakes} has left while the text was resolved. */
    final Map<Span, String> advice = new HashMap<>();

    private final String name;
    private final String text;
    private final @Nullable Path path;
    private final SourceFiles files;
    private final boolean isStandard;
    private final int[] lineStarts;
    private int firstLine = 1;

    private Source(String name, String text, @Nullable Path path, SourceFiles files, boolean isStandard) {
        this.files = files;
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
        return new Source(name, text, null, SourceFiles.DISK, false);
    }

    public static Source standard(String name, String text) {
        return new Source(name, text, null, SourceFiles.DISK, true);
    }

    public boolean isStandard() {
        return isStandard;
    }

    /** Words that stand for one line of a file whose text is not at hand. */
    public static Span describing(String name, int line, String words, boolean isStandard) {
        Source source = new Source(name, words, null, SourceFiles.DISK, isStandard);
        source.firstLine = line;
        return new Span(source, 0, source.text.length());
    }

    public static Source read(SourceFiles files, Path path) {
        return read(files, path, null);
    }

    /** Reads a file that this text names at {@code reference}, which gets the blame for a failure. */
    public Source read(Path other, Span reference) {
        return read(files, other, reference);
    }

    private static Source read(SourceFiles files, Path path, @Nullable Span reference) {
        try {
            return new Source(path.toString(), decode(files.read(path)), path, files, false);
        } catch (IOException e) {
            throw new SourceError(reference, "cannot read " + path + ": " + e.getMessage());
        }
    }

    public String identity(Path file) {
        return files.identity(file);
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
            // The code page is a guess. The five bytes that it leaves out are read as Latin-1, so that no two become
            // one letter.
            char[] letters = new String(bytes, Charset.forName("windows-1252")).toCharArray();
            for (int at = 0; at < letters.length; at++) {
                letters[at] = letters[at] == '\uFFFD' ? (char) (bytes[at] & 0xFF) : letters[at];
            }
            return new String(letters);
        }
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public @Nullable Path path() {
        return path;
    }

    /** The file that this text means by {@code relative}, which it says at {@code where}. */
    public Path sibling(String relative, Span where) {
        try {
            Path named = path == null ? Path.of(relative) : path.resolveSibling(relative);
            return shortened(named);
        } catch (InvalidPathException e) {
            throw new SourceError(where, "this is not a valid path: " + e.getReason());
        }
    }

    /** Drops {@code dir/..} from a path, unless a symbolic link makes that another file. */
    private Path shortened(Path named) {
        return identity(named).equals(identity(named.normalize())) ? named.normalize() : named;
    }

    /** The line of an offset, counted from 1. */
    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return firstLine + (found >= 0 ? found : -found - 2);
    }

    int startOf(int line) {
        return lineStarts[line - firstLine];
    }

    public int endOf(int line) {
        int next = line - firstLine + 1;
        return next < lineStarts.length ? lineStarts[next] - 1 : text.length();
    }
}
