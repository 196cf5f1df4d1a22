package dev.lodestar.source;

import dev.lodestar.Place;
import org.jspecify.annotations.Nullable;

/** A stretch of source text, from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
    private static final int QUOTE_MARGIN = 100;

    public int line() {
        return source.lineOf(start);
    }

    public int column() {
        return source.text().codePointCount(source.startOf(line()), start) + 1;
    }

    /** The text, on one line. */
    public String text() {
        String text = source.text().substring(start, end);
        return text.indexOf('\n') < 0 ? text : text.replaceAll("\\s+", " ");
    }

    /** The start of a text that may be long. */
    public String brief() {
        return end - start <= QUOTE_MARGIN ? text() : new Span(source, start, start + QUOTE_MARGIN).text() + "...";
    }

    public void advise(String mend) {
        source.advice.put(this, mend);
    }

    /** What the writer is likely to have meant, should a value have the wrong type here. */
    public @Nullable String advice() {
        return source.advice.get(this);
    }

    public Place place() {
        return new Place(source.name(), line(), column());
    }

    public Span to(Span last) {
        return new Span(source, start, last.end);
    }

    /** The first line of the span, and under it a line of carets. */
    String quote() {
        int line = line();
        int from = Math.max(source.startOf(line), start - QUOTE_MARGIN);
        int to = Math.min(source.endOf(line), start + QUOTE_MARGIN);
        String before = printable(source.text().substring(from, start));
        int width = Math.max(1, Math.min(end, to) - start);
        return line + " | " + before + printable(source.text().substring(start, to)) + "\n"
                + " ".repeat(String.valueOf(line).length()) + " | "
                + " ".repeat(before.codePointCount(0, before.length())) + "^".repeat(width);
    }

    /** A tab would misplace the caret, and other control characters would act on the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Span other && source.equals(other.source) && start == other.start && end == other.end;
    }

    /** Not by offsets: hashes order threads, and spaces at the ends of lines must not change which run is shown. */
    @Override
    public int hashCode() {
        int line = line();
        return 1021 * line + start - source.startOf(line);
    }

    @Override
    public String toString() {
        return source.name() + ":" + line() + ":" + column();
    }
}
