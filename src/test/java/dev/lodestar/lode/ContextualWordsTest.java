package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Program;
import dev.lodestar.Verdict;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.ContextualWords;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Lexer;
import dev.lodestar.lode.syntax.Token;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that has {@code begin}, {@code end}, {@code downto} or {@code when} as a name keeps its meaning. */
class ContextualWordsTest {
    private static final List<String> WORDS = List.of("begin", "end", "downto", "when");

    @TempDir
    Path folder;

    /** Each gives 3, for any two names in the place of V and W. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "let V x y = x + y let W = 2 let main () = V 1 W",
                "param V = 1 param W = 2 let main () = V + W",
                "let f V W = V 4 W let main () = f min 3",
                "let main () = (fun (V, [W]) -> V + W) (1, [2])",
                "let main () = let 0 :: V :: Some W :: _ = [0; 1; Some 2] in V + W",
                "let rec main () = V 3 W and V x f = f x and W x = x",
                "let main () = let r = { V = 1; W = 2 } in r.V + r.W",
                "let main () = match Some 3 with None -> 0 | Some V -> V",
                "let main () = match [Some 1; 2] with Some V :: W -> V + sum W",
                "let main () = match ref 3 with V -> !V",
                "let main () = match (Some 1, 2) with | (Some V, W) -> V + W",
                "let main () = let c = ref 0 in for V = 1 to 2 do c := !c + V done; !c",
                "let main () = let c = ref 0 in parfor V = 1 to 2 do faa c V done; !c",
                "let main () = let (V, W, c) = (1, 2, ref 0) in for i = min V W to max V W do c := !c + i done; !c",
                "let main () = let V = 1 in for _ = while false do () done; abs V to 1 do abs V done; 3",
                "let main () = let V = 4 in let W = { x = 0 } in atomic V - 1 + atomic W.x",
                "let V = 3 let x = atomic V let main () = if atomic V = 3 then atomic V else x",
                "query V: E(min W V) let main () = () let (V, W) = (3, 4)",
                "query V: E(result) claim W: safe let main () = 3"
            })
    void aNameKeepsItsMeaning(String template) {
        for (String first : WORDS) {
            for (String second : WORDS) {
                String text = template.replace("V", first).replace("W", first.equals(second) ? "other" : second);
                assertThat(Program.parse(text).bounds().queries())
                        .as(text)
                        .singleElement()
                        .satisfies(range -> assertThat(range.min()).hasToString("3"));
            }
        }
    }

    @Test
    void anyVariableOfAShippedProgramMayBeRenamed() throws IOException {
        List<Path> files;
        try (Stream<Path> listed = Files.list(Path.of("programs"))) {
            files = listed.filter(file -> file.toString().endsWith(".lode")).toList();
        }
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            Source source = Source.read(SourceFiles.DISK, file);
            for (Variable variable : Expr.variables(Loader.load(source).bodies(), Clause.Kind.ANY)) {
                if (variable.span().source().equals(source)
                        && variable.span().text().equals(variable.name())) {
                    WORDS.forEach(word -> assertStaysAName(source, variable.name(), word));
                }
            }
        }
    }

    private static void assertStaysAName(Source source, String name, String word) {
        List<Token> before = Lexer.tokens(source);
        String renamed = before.stream()
                .map(token -> token.isName(name) ? word : token.span().text())
                .collect(Collectors.joining(" "));
        List<Token> after = ContextualWords.tokens(Source.of("it", renamed), names -> false);
        assertThat(IntStream.range(0, before.size())
                        .filter(index -> before.get(index).isName(name)))
                .as(renamed)
                .allMatch(index -> after.get(index).isName(word));
    }

    @Test
    void anImportedNameKeepsItsMeaningInQueriesAndParamsToo() throws IOException {
        Files.writeString(folder.resolve("inner.lode"), "let begin x y = x - y\nlet end = 2");
        Files.writeString(folder.resolve("outer.lode"), "import \"inner.lode\"");
        Program program = Program.load(Files.writeString(
                folder.resolve("main.lode"),
                "query q: E(begin result end)\nimport \"outer.lode\"\nparam n = 5\nlet main () = begin n end"));

        assertThat(program.range("q").min()).hasToString("1");
        assertThat(program.withParam("n", "begin 9 end")
                        .range("E(begin result end)")
                        .min())
                .hasToString("3");
        assertThat(program.check("E(result) = begin 5 end").verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void keywordsStandBesideFieldsAndVariablesOfTheSameName() {
        Program program = Program.parse("""
                import "std/priority"
                let main () = begin
                  let (r, when, downto) = ({ begin = begin 1; end; end = 0 }, 2, ref 0) in
                  let { end = last } = { r with end = 3 } in
                  for i = last downto r.begin do downto := !downto + i done;
                  match None with None when when = 2 -> atomic when when > 0 do !downto + when done
                end
                """);

        assertThat(program.range("E(begin result end)").min()).hasToString("8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            let f r = begin r.end end                                    ¦ let begin end
            let f begin end = begin 1 end                                ¦ let
            import "other.lode" let f = begin 1 end                      ¦ import let
            let f when = match when with x when x -> 1                   ¦ let match with when
            let f downto = for i = 2 downto downto do () done            ¦ let for downto do done
            let under = 1 query q: under oblivious E(under)              ¦ let query under
            let when = 1 query q: P(result | abs when = 1)               ¦ let query
            """)
    void onlyKeywordsAreHighlighted(String text, String keywords) {
        assertThat(Highlighter.lines(Source.of("it", text)).get(0))
                .filteredOn(piece -> piece.kind().equals("keyword"))
                .extracting(Highlighter.Piece::text)
                .containsExactly(keywords.split(" "));
    }
}
