package dev.lodestar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HexFormat;

/** Escapes control characters, so that no path or argument acts on the terminal. The escapes are valid in JSON. */
final class EscapingWriter extends Writer {
    private final Writer out;

    private EscapingWriter(Writer out) {
        this.out = out;
    }

    /** Only the ends of lines get through. */
    static PrintWriter over(Writer out) {
        return new PrintWriter(new EscapingWriter(out));
    }

    /** For a text that must stay on one line. */
    static String line(String text) {
        StringBuilder safe = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (Character.isISOControl(next)) {
                safe.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(next));
            } else {
                safe.append(next);
            }
        }
        return safe.toString();
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        String[] lines = new String(characters, offset, length)
                .replace(System.lineSeparator(), "\n")
                .split("\n", -1);
        for (int index = 0; index < lines.length; index++) {
            out.write((index == 0 ? "" : System.lineSeparator()) + line(lines[index]));
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
