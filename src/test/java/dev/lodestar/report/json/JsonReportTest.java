package dev.lodestar.report.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Program;
import dev.lodestar.Verdict;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonReportTest {
    @Test
    void evidenceOfAnUnknownKindIsShownByItsDescription() {
        Checks known = Program.parse("let main () = 0").check("safe");
        Decision decision = new Decision("safe", "safe", Verdict.HOLDS, () -> "a new reason");
        StringWriter out = new StringWriter();
        new JsonReport(new PrintWriter(out), false)
                .checks(new Checks(known.exploration(), List.of(decision)), List.of());
        assertThat(out.toString()).contains("{\"message\":\"a new reason\"}");
    }
}
