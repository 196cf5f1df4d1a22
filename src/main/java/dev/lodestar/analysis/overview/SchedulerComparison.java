package dev.lodestar.analysis.overview;

import dev.lodestar.Bounds;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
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
    public static Map<String, List<Range>> of(Request request, Bounds asked) {
        boolean hasDeadline = request.input.settings().timeout != null;
        Input input = request.input.with(settings -> {
            settings.maxStates = Math.min(settings.maxStates, MOST_STATES);
            settings.timeout = hasDeadline ? settings.timeout : MOST_TIME;
            settings.spent = request.engine.budget().elapsed();
            settings.progress = null;
        });
        Map<String, List<Range>> all = new LinkedHashMap<>();
        try (Request limited = new Request(input)) {
            for (Range own : asked.queries()) {
                boolean compares = !isSettled(own) && asked.exploration().states() <= MOST_STATES_ASKED;
                List<Range> ranges = new ArrayList<>();
                for (Scheduling schedulers : Scheduling.values()) {
                    if (schedulers == own.scheduling()) {
                        ranges.add(own);
                    } else if (compares && schedulers != Scheduling.ROUND_ROBIN) {
                        ranges.addAll(under(limited.under(schedulers), own.name(), hasDeadline));
                    }
                }
                all.put(own.name(), ranges);
            }
            request.under(null).assume(limited.assumes());
        }
        return all;
    }

    /** Whether it is the same under every scheduler, so that there is nothing to compare. */
    public static boolean isSettled(Range range) {
        return range.scheduling() == Scheduling.ADAPTIVE && range.isConstant();
    }

    /** Whether some two adaptive schedulers are known to differ on the query. */
    public static boolean matters(Range range) {
        return range.scheduling() == Scheduling.ADAPTIVE && endsDiffer(range);
    }

    /** Whether its least value is known to be below its greatest. */
    public static boolean endsDiffer(Range range) {
        boolean bothExact =
                range.min().exact().isPresent() && range.max().exact().isPresent();
        return !range.isConstant()
                && !range.min().isInfinite()
                && (bothExact
                        || range.max().isInfinite()
                        || range.min().hi() < range.max().lo());
    }

    private static List<Range> under(Analysis analysis, String query, boolean hasDeadline) {
        if (hasDeadline) {
            analysis.request.resume();
        } else {
            analysis.request.restart();
        }
        try {
            return new BoundsAnalysis(analysis, analysis.request.input.script().askedQueries(query))
                    .whole()
                    .queries();
        } catch (SourceError refusal) {
            // Such as a free choice, or a condition that this scheduler never meets.
            return List.of();
        }
    }
}
