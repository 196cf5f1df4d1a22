package dev.lodestar.query;

import static dev.lodestar.query.Feature.ALWAYS_TERMINATES;
import static dev.lodestar.query.Feature.DETERMINISTIC;
import static dev.lodestar.query.Feature.ENDING;
import static dev.lodestar.query.Feature.INDEPENDENT_FAULTS;
import static dev.lodestar.query.Feature.INDEPENDENT_SAFETY;
import static dev.lodestar.query.Feature.LIVELOCK_FREE;
import static dev.lodestar.query.Feature.LOGIC;
import static dev.lodestar.query.Feature.OTHER_QUERY;
import static dev.lodestar.query.Feature.REFINES;
import static dev.lodestar.query.Feature.TYPING;
import static dev.lodestar.query.Setting.CLUSTER;
import static dev.lodestar.query.Setting.OBLIVIOUS;

import dev.lodestar.Limit;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one table of what goes with what. It words each refusal, and the manual's table is made from it. */
public final class Combinations {
    /** A refusal that is a mistake in what the user has asked. */
    public static final class Mistake extends SourceError {
        public final Feature feature;

        private Mistake(Feature feature, @Nullable Span place, String message) {
            super(place, message);
            this.feature = feature;
        }
    }

    /** How a combination is refused: as a mistake, or by leaving the question open. */
    enum Way {
        MISTAKE,
        UNDECIDED
    }

    /** In the message, {@code %s} stands for the words of what was asked. */
    record Refusal(Way way, String message) {}

    public static final String NO_ENCLOSURE =
            "For an enclosure from the likeliest states, ask for `P(...)` of the result, or give the range of `E(...)` with --range.";

    private static final Map<List<Enum<?>>, Refusal> REFUSED = new HashMap<>();

    static {
        String notOblivious = " is not supported under the oblivious scheduler";
        String holdsThere = notOblivious + "; if it holds under the adaptive one, it holds there too";
        undecided(OBLIVIOUS, "%s" + notOblivious + "; its adaptive bounds hold there too", ENDING);
        undecided(
                OBLIVIOUS,
                "`%s`" + notOblivious
                        + "; a sequence that gives main no turn ends no run, so ask under the adaptive or the round-robin one",
                ALWAYS_TERMINATES);
        undecided(OBLIVIOUS, "`%s`" + holdsThere, LIVELOCK_FREE);
        undecided(OBLIVIOUS, "`refines`" + holdsThere, REFINES);
        undecided(OBLIVIOUS, "`%s` of a program that can fault" + holdsThere, INDEPENDENT_FAULTS);
        mistake(OBLIVIOUS, "%s" + notOblivious, Feature.EXPORT);
        mistake(
                OBLIVIOUS,
                "the oblivious scheduler is a sequence of threads, and so cannot resolve a free choice such as `choose`;"
                        + " draw the value at random, make it a param, or use another scheduler. In Java, `notify` makes such a choice, and `notifyAll` none",
                Feature.FREE_CHOICE);
        for (Setting weaker : List.of(OBLIVIOUS, Setting.UNIFORM, Setting.ROUND_ROBIN)) {
            mistake(
                    weaker,
                    "this claim is about all runs, and has no meaning under the " + weaker.label + " scheduler",
                    TYPING,
                    LOGIC);
            mistake(
                    weaker,
                    "a cluster shares one instance only under the adaptive scheduler; leave out --spark, or sweep a param",
                    Feature.CLUSTER);
        }
        for (Setting single : List.of(Setting.UNIFORM, Setting.ROUND_ROBIN)) {
            undecided(
                    single,
                    "`%s` compares schedulers, and " + single.label + " is a single one",
                    DETERMINISTIC,
                    INDEPENDENT_SAFETY,
                    INDEPENDENT_FAULTS);
        }
        for (Setting fixed : List.of(OBLIVIOUS, Setting.ROUND_ROBIN)) {
            undecided(
                    fixed,
                    "--spurious is not supported under the oblivious and the round-robin scheduler, whose turns cannot say when a thread wakes",
                    Feature.SPURIOUS);
        }
        mistake(
                Setting.JAVA,
                "`%s` is a claim about .lode programs, and has no meaning for a Java scenario",
                TYPING,
                LOGIC);
        mistake(
                Setting.EXPORT,
                "`export` takes `E(cost)`, or `E(...)` or `P(...)` of the result alone",
                OTHER_QUERY,
                ENDING);
        mistake(
                Setting.OPTIMAL_RUNS,
                "the optimal scheduler for this query need not end the run, so `sample` cannot follow it; see `explain`",
                ENDING);
        undecided(Setting.PART, NO_ENCLOSURE, OTHER_QUERY, ENDING);
        mistake(
                CLUSTER,
                "a cluster shares one instance only for `E(cost)`, and for `E(...)` or `P(...)` of the result alone; leave out --spark, or sweep a param",
                OTHER_QUERY,
                ENDING);
        undecided(
                CLUSTER,
                "Spark decides comparisons, `safe`, `terminates` and `well_typed`; run this claim without --spark",
                ALWAYS_TERMINATES,
                LIVELOCK_FREE,
                DETERMINISTIC,
                INDEPENDENT_SAFETY,
                INDEPENDENT_FAULTS,
                REFINES,
                LOGIC);
        undecided(
                Setting.JAVA,
                "Spark takes sweeps and samples of a Java scenario, but does not share out one instance; run it without --spark",
                Feature.CLUSTER);
    }

    private Combinations() {}

    private static void mistake(Setting setting, String message, Feature... features) {
        Stream.of(features).forEach(each -> REFUSED.put(List.of(each, setting), new Refusal(Way.MISTAKE, message)));
    }

    private static void undecided(Setting setting, String message, Feature... features) {
        Stream.of(features).forEach(each -> REFUSED.put(List.of(each, setting), new Refusal(Way.UNDECIDED, message)));
    }

    static @Nullable Refusal refusal(Feature feature, Setting setting) {
        return REFUSED.get(List.of(feature, setting));
    }

    public static boolean allows(Feature feature, Setting setting) {
        return refusal(feature, setting) == null;
    }

    public static void require(Feature feature, Setting setting) {
        require(feature, setting, null, "");
    }

    /** For what was asked at that place. */
    public static void require(Feature feature, Setting setting, Span asked) {
        require(feature, setting, asked, asked.text());
    }

    public static void require(Feature feature, Setting setting, @Nullable Span place, String asked) {
        Refusal refusal = refusal(feature, setting);
        if (refusal != null) {
            String message = refusal.message.replace("%s", asked);
            throw refusal.way == Way.MISTAKE
                    ? new Mistake(feature, place, message)
                    : new LimitReached(Limit.Kind.UNSUPPORTED, message);
        }
    }

    /** Whether the two can meet at all. */
    static boolean meet(Feature feature, Setting setting) {
        return switch (setting) {
            case EXPORT, OPTIMAL_RUNS, PART -> feature.compareTo(ENDING) <= 0;
            case CLUSTER -> feature.compareTo(LOGIC) <= 0;
            case LODE -> feature != Feature.SPURIOUS;
            default -> true;
        };
    }

    /** In Markdown. */
    static String table() {
        StringBuilder text = new StringBuilder(row("", setting -> setting.label) + row("---", setting -> "---"));
        for (Feature feature : Feature.values()) {
            text.append(row(feature.label, setting -> {
                Refusal refusal = refusal(feature, setting);
                return !meet(feature, setting)
                        ? ""
                        : refusal == null ? "yes" : refusal.way == Way.MISTAKE ? "error" : "unknown";
            }));
        }
        return text.toString();
    }

    private static String row(String first, Function<Setting, String> cells) {
        return Stream.of(Setting.values()).map(cells).collect(Collectors.joining(" | ", "| " + first + " | ", " |\n"));
    }
}
