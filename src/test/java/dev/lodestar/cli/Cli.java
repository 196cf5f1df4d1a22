package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;

/** One command line, run in this process. */
public record Cli(int exit, String out, String err) {
    public static Cli of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(arguments, new PrintWriter(out), new PrintWriter(err), false);
        return new Cli(exit, out.toString(), err.toString());
    }

    /** Its only line of output. */
    public Node json() {
        assertThat(out.lines()).as(err).hasSize(1);
        return Node.parse(out);
    }
}
