package dev.lodestar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Lodestar, exact, against PRISM on one instance: in floating point with the faster of two engines, or exact too. */
record Race(PrismEncoding twin, boolean isExact) {
    static final List<Race> ALL = List.of(
            new Race(PrismEncoding.faaCounter(4, 4, 4), false),
            new Race(PrismEncoding.faaCounter(5, 4, 4), false),
            new Race(PrismEncoding.casCounter(4, 3, 5), false),
            new Race(PrismEncoding.sharedCoin(8), false),
            new Race(PrismEncoding.sharedCoin(10), false),
            new Race(PrismEncoding.faaCounter(3, 3, 3), true),
            new Race(PrismEncoding.casCounter(3, 2, 4), true),
            new Race(PrismEncoding.sharedCoin(4), true));

    String name() {
        return twin.program() + " " + twin.params();
    }

    /** The cells of PRISM's time and of the ratio. It throws if the answers differ. */
    String against(String prism, Timing ours, double seconds, double limit) throws IOException, InterruptedException {
        Path model = Files.writeString(Files.createTempFile("twin", ".nm"), twin.model());
        Timing best = new Timing(limit, null, 0);
        for (String engine : isExact ? List.of("-exact") : List.of("-sparse -symm 0 1", "-hybrid -symm 0 1")) {
            List<String> command = new ArrayList<>(List.of(prism, model.toString(), "-pf", twin.properties()));
            command.addAll(List.of(("-maxiters 1000000 -javamaxmem 8g -cuddmaxmem 6g " + engine).split(" ")));
            Timing timing = Timing.of(command, best.seconds());
            best = timing.output() == null ? best : timing;
        }
        Files.delete(model);
        if (best.output() != null && !agree(ours, best)) {
            throw new IllegalStateException("the answers differ for " + name() + ":\n" + ours.output() + best.output());
        }
        String over = best.output() == null ? "over " : "";
        return String.format(
                Locale.ROOT, "%s%.1f s | %s%.0f", over, best.seconds(), over, Math.floor(best.seconds() / seconds));
    }

    /** PRISM's value iteration stops early, so in floating point it gets a hundredth of slack. */
    private boolean agree(Timing ours, Timing theirs) {
        List<String> results = theirs.find("(?m)^Result: ([-\\d./E]+)");
        if (isExact) {
            return results.equals(ours.find("\"exact\":\"([^\"]+)"));
        }
        List<String> values = ours.find("\"lo\":([^,]+)");
        return results.size() == 2
                && IntStream.range(0, 2)
                        .allMatch(end ->
                                Math.abs(Double.parseDouble(results.get(end)) / Double.parseDouble(values.get(end)) - 1)
                                        < 0.01);
    }
}
