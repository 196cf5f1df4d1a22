package dev.lodestar;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;

/** What a verdict rests on: an {@link Outcome}, or one of the records here. Later releases may add kinds. */
public interface Evidence {
    /** In a sentence, for people. */
    String describe();

    /** The bounds of a query, the number that a claim compares it with, and a scheduler that refutes the comparison. */
    record Comparison(Range range, BigFraction claimed, Optional<Scheduler> scheduler) implements Evidence {
        @Override
        public String describe() {
            return range + ", against " + Bound.text(claimed);
        }
    }

    /**
     * Why a program refines a model.
     *
     * @param method {@code simulation}, or {@code vertices} for the corners of the program's set of distributions
     * @param couplings how many the proof consists of
     * @param example the coupling for one scheduler; empty if the instance is too large to show
     */
    record Coupled(String modelFile, String method, int couplings, String description, List<Share> example)
            implements Evidence {
        @Override
        public String describe() {
            return description;
        }
    }

    /** A sentence, where there is nothing more to show. */
    record Remark(String text) implements Evidence {
        @Override
        public String describe() {
            return text;
        }
    }

    /** A probability that depends on the scheduler, and the two schedulers that reach its ends, limits allowing. */
    record Disagreement(Range range, List<Scheduler> schedulers) implements Evidence {
        @Override
        public String describe() {
            return range.toString();
        }
    }

    /** Two unordered steps, the first of which may be an allocation, and a run that has both. */
    record Conflict(Step first, Step second, String description, List<Step> trace) implements Evidence {
        @Override
        public String describe() {
            return description;
        }
    }

    /** A run that never ends: the steps into a loop, and one round, after which the state is as before but for the names of threads and cells. */
    record Loop(String description, List<Step> wayIn, List<Step> round) implements Evidence {
        @Override
        public String describe() {
            return description;
        }
    }

    /** Two places, in threads that run side by side, that cannot share what a variable leads to. */
    record IllTyped(String variable, Place first, Place second, String description) implements Evidence {
        @Override
        public String describe() {
            return description;
        }
    }

    /**
     * Why a program is not {@code reducible}.
     *
     * @param kind {@code access}, {@code validity}, {@code stretch}, {@code divergence}, {@code atomicity}, {@code
     *     requires}, {@code ensures}, {@code relies} or {@code guarantees}
     * @param stretch the steps of the thread since its last yield
     * @param yieldBefore the step before which a yield would mend the stretch
     * @param trace a run that gets there
     */
    record Irreducible(
            String kind,
            String message,
            Place place,
            int thread,
            List<Moved> stretch,
            Optional<Place> yieldBefore,
            List<Step> trace)
            implements Evidence {
        @Override
        public String describe() {
            return place + ": " + message;
        }
    }

    /** A step with its effect: {@code R}, {@code L}, {@code B} or {@code N} for a mover, {@code Y} for a yield, {@code E} for an error. */
    record Moved(Step step, String effect) {}

    /** The probability of one pair of results in a coupling. */
    record Share(String result, String modelResult, BigFraction probability) {}

    /** What a result is worth in a {@link Separated}. */
    record Worth(String result, BigFraction value) {}

    /**
     * Why a program does not refine a model: a scheduler gives a function of its result a greater expectation than the
     * model can, although each result of the model is worth at least as much as those that are related to it.
     */
    record Separated(
            String modelFile,
            List<Worth> function,
            List<Worth> modelFunction,
            BigFraction program,
            BigFraction model,
            Optional<Scheduler> scheduler)
            implements Evidence {
        public Separated {
            function = List.copyOf(function);
            modelFunction = List.copyOf(modelFunction);
        }

        @Override
        public String describe() {
            String table = function.stream()
                    .limit(40)
                    .map(worth -> worth.result + ": " + Bound.text(worth.value))
                    .collect(Collectors.joining(", ", "{", function.size() > 40 ? ", ...}" : "}"));
            return "a scheduler gives the function " + table + " of the result the expectation " + Bound.text(program)
                    + ", and the model at most " + Bound.text(model);
        }
    }
}
