package dev.lodestar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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

    Timing timed(Prism prism) throws IOException, InterruptedException {
        Path model = Files.writeString(Files.createTempFile("twin", ".nm"), twin.model());
        Timing best = prism.fastest(
                List.of(model.toString(), "-pf", twin.properties()),
                isExact ? List.of("-exact") : List.of("-sparse -symm 0 1", "-hybrid -symm 0 1"));
        Files.delete(model);
        return best;
    }
}
