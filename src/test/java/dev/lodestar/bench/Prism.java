package dev.lodestar.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The peer, by its launcher in a built checkout, with a limit in seconds for one run. */
record Prism(String launcher, double limit) {
    Path example(String name) throws IOException {
        return Path.of(launcher)
                .toRealPath()
                .getParent()
                .resolve("../../prism-examples")
                .resolve(name);
    }

    /** The run of the engine that answers soonest. It has no output if none has answered within the limit. */
    Timing fastest(List<String> arguments, List<String> engines) throws IOException, InterruptedException {
        Timing best = new Timing(limit, null, 0);
        for (String engine : engines) {
            List<String> command = new ArrayList<>(List.of(launcher));
            command.addAll(arguments);
            command.addAll(List.of(("-maxiters 1000000 -javamaxmem 8g -cuddmaxmem 6g " + engine).split(" ")));
            Timing timing = Timing.of(command, best.seconds());
            best = timing.output() == null || results(timing).isEmpty() ? best : timing;
        }
        return best;
    }

    /** The cells of PRISM's time and of the ratio to ours. It throws if the answers differ. */
    static String cells(Timing theirs, Timing ours, double seconds, boolean isExact) {
        if (theirs.output() != null && !agree(ours, results(theirs), isExact)) {
            throw new IllegalStateException("the answers differ:\n" + ours.output() + theirs.output());
        }
        String over = theirs.output() == null ? "over " : "";
        return String.format(
                Locale.ROOT,
                "%s%.1f s | %s%.1f",
                over,
                theirs.seconds(),
                over,
                Math.floor(10 * theirs.seconds() / seconds) / 10);
    }

    private static List<String> results(Timing timing) {
        return timing.find("(?m)^Result: ([-\\d./E]+)");
    }

    /** A Markov chain has one result. PRISM's value iteration stops early, so in floating point it gets a hundredth of slack. */
    private static boolean agree(Timing ours, List<String> results, boolean isExact) {
        List<String> ends = List.of(results.get(0), results.get(results.size() - 1));
        if (isExact) {
            return ends.equals(ours.find("\"exact\":\"([^\"]+)"));
        }
        List<String> values = ours.find("\"lo\":([^,]+)");
        return IntStream.range(0, 2)
                .allMatch(end ->
                        Math.abs(Double.parseDouble(ends.get(end)) / Double.parseDouble(values.get(end)) - 1) < 0.01);
    }
}
