package dev.lodestar.export;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/**
 * Escapes what would act on a terminal, reorder the text around it, or have no encoding: control characters, those that set
 * the direction of text, and lone surrogates. The escapes are valid in JSON.
 */
public final class EscapingWriter extends Writer {
    private final Writer out;
    private final boolean isFile;

    /** A high surrogate that has ended the last write, and whose other half may start the next; or nothing. */
    private String pending = "";

    private EscapingWriter(Writer out, boolean isFile) {
        this.out = out;
        this.isFile = isFile;
    }

    /** For a terminal. Only the ends of lines get through. */
    public static PrintWriter over(Writer out) {
        return new PrintWriter(new EscapingWriter(out, false));
    }

    static Writer forFile(Writer out) {
        return new EscapingWriter(out, true);
    }

    /** For a text that must stay on one line. */
    public static String line(String text) {
        return escaped(text, point -> false);
    }

    /** Line feeds and tabs stay. */
    public static String lines(String text) {
        return escaped(text, point -> point == '\n' || point == '\t');
    }

    private static String escaped(String text, IntPredicate stays) {
        StringBuilder safe = new StringBuilder();
        int copied = 0;
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            int point = text.codePointAt(at);
            if (isUnsafe(point) && !stays.test(point)) {
                safe.append(text, copied, at)
                        .append("\\u")
                        .append(HexFormat.of().withUpperCase().toHexDigits((char) point));
                copied = at + 1;
            }
        }
        return copied == 0 ? text : safe.append(text, copied, text.length()).toString();
    }

    private static boolean isUnsafe(int point) {
        return Character.isISOControl(point)
                || point == 0x061C
                || point == 0x200E
                || point == 0x200F
                || (point >= 0x2028 && point <= 0x202E)
                || (point >= 0x2066 && point <= 0x2069)
                || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        String text = pending + new String(characters, offset, length);
        int end =
                text.length() - (!text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1)) ? 1 : 0);
        pending = text.substring(end);
        String whole = text.substring(0, end);
        out.write(
                isFile
                        ? lines(whole)
                        : escaped(whole.replace(System.lineSeparator(), "\n"), point -> point == '\n')
                                .replace("\n", System.lineSeparator()));
    }

    @Override
    public void flush() throws IOException {
        out.write(line(pending));
        pending = "";
        out.flush();
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }
}
