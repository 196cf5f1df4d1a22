package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Termination;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Brackets nest as deep as the manual says. */
class NestingTest {
    private static String nested(String open, String close, int depth) {
        return "let main () = " + (open + " ").repeat(depth) + "1" + (" " + close).repeat(depth);
    }

    @ParameterizedTest
    @CsvSource({"(, )", "1 + (, )", "(, + 1)", "abs (, )", "-(, )", "begin, end", "[, ]", "{a =, }.a"})
    void upToTheLimit(String open, String close) {
        assertThat(Program.parse(nested(open, close, 5000))
                        .bounds("P(true)")
                        .exploration()
                        .outcome())
                .isEqualTo(Termination.ALWAYS);
        assertThatThrownBy(() -> Program.parse(nested(open, close, 5001)))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("nested more than 5000 levels");
    }
}
