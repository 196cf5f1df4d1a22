package dev.lodestar.jvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.cli.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Java sources as people save them, and results as queries read them. */
class JavaInputTest {
    private static final Path INPUT = Path.of("src/test/resources/input");
    private static final String KINDS = INPUT.resolve("Kinds.java").toString();

    @TempDir
    Path folder;

    private static String alphabet() throws IOException {
        return Files.readString(INPUT.resolve("Alphabet.java"));
    }

    private Cli check(String main, byte[] helper, int letter) throws IOException {
        Files.write(folder.resolve("Alphabet.java"), helper);
        Path file = Files.copy(INPUT.resolve("Letters.java"), folder.resolve(main));
        return Cli.of("check", file.toString(), "-c", "P(result = " + letter + ") = 1");
    }

    private static void assertHolds(Cli answer) {
        assertThat(answer.exit()).as(answer.toString()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "ISO-8859-1, false", "UTF-16LE, true", "UTF-16BE, false"})
    void aHelperIsReadAsTheMainSourceIs(Charset encoding, boolean hasMark) throws IOException {
        String text = (hasMark ? "\uFEFF" : "") + alphabet().replace("\n", "\r\n");
        assertHolds(check("Letters.java", text.getBytes(encoding), 'é'));
    }

    @Test
    void bytesOutsideTheCodePageStayApart() throws IOException {
        String text = alphabet().replace('é', (char) 0x81).replace('è', (char) 0x8D);
        assertHolds(check("Letters.java", text.getBytes(ISO_8859_1), 0x81));
    }

    @Test
    void aMistakeInAHelperIsQuotedInItsOwnLetters() throws IOException {
        Cli answer = check("Letters.java", alphabet().replace("\"è\";", "\"è\"").getBytes(ISO_8859_1), 0);
        assertThat(answer.exit()).isEqualTo(2);
        assertThat(answer.err()).contains("Alphabet.java:7:", "return \"è\"");
    }

    @Test
    void aHelperThatCannotBeReadIsNamed() throws IOException {
        Cli answer = check("Letters.java", new byte[9 << 20], 0);
        assertThat(answer.exit()).isEqualTo(2);
        assertThat(answer.err()).contains("Alphabet.java: it is larger than 8 MB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Letters.JAVA", "Letters.Java"})
    void theSuffixMayBeInCapitals(String name) throws IOException {
        assertHolds(check(name, alphabet().getBytes(ISO_8859_1), 'é'));
    }

    @Test
    void aClassMayBeNamedJava() {
        assertThat(ScenarioSource.isJavaFile("com.acme.Java")).isFalse();
    }

    @Test
    void theCompilerHasRoomForADeepSum() throws IOException {
        String sum = "(x + ".repeat(1199) + "x" + ")".repeat(1199);
        Path file = Files.writeString(
                folder.resolve("Sum.java"), "class Sum { static int run() { int x = 1; return " + sum + "; } }");
        assertHolds(Cli.of("check", file.toString(), "-c", "E(result) = 1200"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"constantOrNull", "inRecord"})
    void aConstantNamedNullIsNotTakenForNull(String entry) {
        Cli answer = Cli.of("check", KINDS, "--entry", entry, "-c", "deterministic");
        assertThat(answer.exit()).as(answer.toString()).isEqualTo(3);
        assertThat(answer.out().replaceAll("\\s+", " ")).contains("the constant Null of Kinds$Json", "rename it");
    }

    @ParameterizedTest
    @CsvSource({"twoEnums, true", "twoRecords, true", "otherOrNull, false"})
    void anAnswerSaysIfTwoClassesGiveResultsAlike(String entry, boolean areAlike) {
        Cli answer = Cli.of("check", KINDS, "--entry", entry, "-c", "safe", "--json");
        assertHolds(answer);
        assertThat(answer.out().contains("results-by-name")).isEqualTo(areAlike);
    }

    @Test
    void nullIsStillSpeltNull() {
        assertHolds(Cli.of("check", KINDS, "--entry", "otherOrNull", "-c", "P(result = Null) = 1 / 2"));
    }
}
