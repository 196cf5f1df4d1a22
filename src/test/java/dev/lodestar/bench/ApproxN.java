package dev.lodestar.bench;

import dev.lodestar.PaperModels;
import dev.lodestar.monad.Computation;

/** The process that the benchmark times for the monad library. */
final class ApproxN {
    private ApproxN() {}

    public static void main(String[] arguments) {
        Computation<Integer> model = PaperModels.approxN(200, 8);
        System.out.println(model.minimum(total -> total) + " " + model.maximum(total -> total));
    }
}
