package dev.lodestar.lode.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.cli.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The editors' grammar, against the lexer. */
class GrammarTest {
    private static List<Pattern> patterns() throws IOException {
        return Node.parse(Files.readString(Path.of("editors/lode.tmLanguage.json"))).get("patterns").items().stream()
                .map(rule -> rule.get("match").text())
                .filter(Objects::nonNull)
                .map(Pattern::compile)
                .toList();
    }

    @Test
    void itColoursEveryWordOfTheLanguageAndNoLongerName() throws IOException {
        List<Pattern> patterns = patterns();
        Stream<String> builtins =
                Arrays.stream(Builtin.values()).filter(Builtin::isFunction).map(Builtin::spelling);

        assertThat(Stream.concat(Lexer.RESERVED.stream(), builtins)).allSatisfy(word -> {
            assertThat(patterns)
                    .as(word)
                    .anyMatch(pattern -> pattern.matcher(word).matches());
            assertThat(patterns)
                    .as(word)
                    .noneMatch(pattern ->
                            pattern.matcher("x" + word + " " + word + "'").find());
        });
    }
}
