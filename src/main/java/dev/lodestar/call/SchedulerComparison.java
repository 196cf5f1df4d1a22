package dev.lodestar.call;

import dev.lodestar.Bounds;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.source.SourceError;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A file's queries under each kind of scheduler, as far as that is cheap. Nobody has asked for them, so a limit only leaves one out. */
public final class SchedulerComparison {
    /** The weaker schedulers allow fewer reductions, so their models are much larger than the adaptive one. */
    private static final long MOST_STATES = 200_000;

    private static final long MOST_STATES_ASKED = 20_000;
    private static final Duration MOST_TIME = Duration.ofMinutes(1);

    private SchedulerComparison() {}

    /** By the name of each query that has an answer, its ranges from the strongest scheduler to the weakest, its own among them. */
    public static Map<String, List<Range>> of(Call call, Bounds asked) {
        Settings settings = call.settings.copy();
        settings.maxStates = Math.min(settings.maxStates, MOST_STATES);
        boolean hasDeadline = settings.timeout != null;
        settings.timeout = hasDeadline ? settings.timeout : MOST_TIME;
        settings.spent = call.engine().budget().elapsed();
        settings.progress = null;
        Map<String, List<Range>> all = new LinkedHashMap<>();
        try (Call limited = new Call(call.script, call.scenario, call.replaced, settings)) {
            for (Range own : asked.queries()) {
                boolean compares = !isSettled(own) && asked.exploration().states() <= MOST_STATES_ASKED;
                List<Range> ranges = new ArrayList<>();
                for (Scheduling schedulers : Scheduling.values()) {
                    if (schedulers.name().equals(own.scheduling().name())) {
                        ranges.add(own);
                    } else if (compares && schedulers != Scheduling.ROUND_ROBIN) {
                        ranges.addAll(under(limited.under(schedulers), own.name(), hasDeadline));
                    }
                }
                all.put(own.name(), ranges);
            }
            call.assume(limited.assumes());
        }
        return all;
    }

    /** Whether it is the same under every scheduler, so that there is nothing to compare. */
    public static boolean isSettled(Range range) {
        return range.scheduling() == Scheduling.ADAPTIVE && range.isConstant();
    }

    private static List<Range> under(Call call, String query, boolean hasDeadline) {
        if (hasDeadline) {
            call.resume();
        } else {
            call.restart();
        }
        try {
            return new BoundsCall(call, query).whole().queries();
        } catch (SourceError refusal) {
            // Such as a free choice, or a condition that this scheduler never meets.
            return List.of();
        }
    }
}
