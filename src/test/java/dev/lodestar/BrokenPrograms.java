package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Shipped programs with one thing broken. */
public final class BrokenPrograms {
    private BrokenPrograms() {}

    /** The program's text, with its library in place of the import, and one piece replaced. */
    public static String of(String name, String piece, String replacement) {
        try {
            String text = Files.readString(Path.of("programs", name + ".lode"))
                    .replace("import \"lib/counter.lode\"", Files.readString(Path.of("programs/lib/counter.lode")));
            assertThat(text).contains(piece);
            return text.replace(piece, replacement);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String line(String text, Place place) {
        return text.lines().toList().get(place.line() - 1);
    }
}
