package dev.lodestar.lode.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.lode.Highlighter;
import dev.lodestar.lode.Loader;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jazzer's target, and what it has found. Any text must load, or be refused with a {@link SourceError}. */
public class FuzzTest {
    /** Every path leads to the same bytes, so that no import reads the disk. */
    private record Echo(byte[] bytes) implements SourceFiles {
        @Override
        public byte[] read(Path file) {
            return bytes;
        }

        @Override
        public String identity(Path file) {
            return String.valueOf(file.getFileName()); // Or `import "lib/a"` would descend for ever.
        }
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        refusal(bytes);
    }

    private static Optional<String> refusal(byte[] bytes) {
        try {
            Source source = Source.read(new Echo(bytes), Path.of("it.lode"));
            Loader.load(source);
            Highlighter.lines(source);
            return Optional.empty();
        } catch (SourceError error) {
            return Optional.of(error.getMessage());
        }
    }

    /** Each ends inside some construct. */
    @ParameterizedTest
    @ValueSource(strings = {"programs/lock_free_queue.lode", "programs/cas_counter.lode"})
    void everyStartOfAProgramLoadsOrIsRefusedAtAPlace(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        List<String> refusals = IntStream.range(0, bytes.length / 5)
                .mapToObj(length -> refusal(Arrays.copyOf(bytes, 5 * length)))
                .flatMap(Optional::stream)
                .toList();

        assertThat(refusals).isNotEmpty().allMatch(message -> message.matches("(?s)\\S+:\\d+:\\d+: error: .*"));
    }
}
