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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            for i = n - 1 downto 0 do             ¦ downto ¦ true
            for i = f downto to 3 do              ¦ downto ¦ false
            for i = 1 to f downto do              ¦ downto ¦ false
            let downto a b = rev (range b a)      ¦ downto ¦ false
            | Some x when x > 0 || b -> x         ¦ when   ¦ true
            | Some when -> when                   ¦ when   ¦ false
            let f when x = map (fun y -> y) x     ¦ when   ¦ false
            atomic when !c > 0 do                 ¦ when   ¦ true
            let x = atomic when in x              ¦ when   ¦ false
            query q: under round-robin E(result)  ¦ under  ¦ true
            1 :: under uniform                    ¦ under  ¦ false
            """)
    void itColoursAWordThatIsNotReservedOnlyAsAKeyword(String line, String word, boolean isKeyword) throws IOException {
        assertThat(patterns().stream()
                        .flatMap(pattern -> pattern.matcher(line).results())
                        .anyMatch(match -> match.group().endsWith(word)))
                .isEqualTo(isKeyword);
    }
}
