package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNullElse;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Partition;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Narrator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Source;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts the frames of Java code into words. A step inside the JDK is shown at the call that has led there.
 *
 * @param method the one whose code this annotates; null for the code below a thread's first method
 */
public record JavaFrames(@Nullable JvmMethod method) implements Narrator {
    public static final int MAX_FRAMES = 64;
    private static final int FRAMES_SHOWN = 24;

    public static @Nullable JvmMethod methodOf(SuspensionSite site) {
        return site.code().annotation instanceof JavaFrames frames ? frames.method : null;
    }

    /** In the innermost frame that is not the JDK's, or else in the outermost that is. */
    public static Span place(List<SuspensionSite> sites) {
        SuspensionSite site = sites.get(shown(sites));
        JvmMethod own = methodOf(site);
        // A model has no lines.
        return own != null && own.isHidden
                ? Source.describing("<JVM>", 0, site.instruction().span().text(), true)
                : site.instruction().span();
    }

    /** Whether the first caller that is neither a model's nor passed over is outside the JDK. The first site is the callee. */
    public static boolean isCalledByProgram(List<SuspensionSite> sites, Predicate<JvmMethod> isPassedOver) {
        for (SuspensionSite site : sites.subList(1, sites.size())) {
            JvmMethod own = methodOf(site);
            if (own != null && !(own.owner.isJdk && (own.isHidden || isPassedOver.test(own)))) {
                return !own.owner.isJdk;
            }
        }
        return false;
    }

    private static int shown(List<SuspensionSite> sites) {
        int outermost = 0;
        for (int index = 0; index < sites.size(); index++) {
            JvmMethod own = methodOf(sites.get(index));
            if (own != null && !own.isHidden) {
                if (!own.owner.isJdk) {
                    return index;
                }
                outermost = index;
            }
        }
        return outermost;
    }

    /** Each frame on a line of its own, which starts with a line break. */
    public static String stackTrace(List<SuspensionSite> sites) {
        List<String> lines = new ArrayList<>();
        for (SuspensionSite site : sites) {
            JvmMethod own = methodOf(site);
            Span span = site.instruction().span();
            if (own != null && !own.isHidden && span.line() > 0) {
                lines.add("\n    at " + own + "(" + requireNonNullElse(own.owner.node.sourceFile, "Unknown Source")
                        + ":" + span.line() + ")");
            }
        }
        return String.join("", lines.subList(0, Math.min(FRAMES_SHOWN, lines.size())))
                + (lines.size() > FRAMES_SHOWN ? "\n    ..." : "");
    }

    /** Some steps belong to no instruction, so their place does not say what they are. */
    private static String text(Task task, List<SuspensionSite> sites, Span place) {
        JvmMethod caller = task.effect() != Effect.JOIN_ALL && sites.size() > 1 ? methodOf(sites.get(1)) : null;
        if (caller != null && caller.owner.name.equals(Models.PACKAGE + "ClassInitialiser")) {
            for (Value live : ((Compound) task.frame.parts[task.frame.parts.length - 1]).parts) {
                if (live instanceof ImageObject statics && statics.owner != null) {
                    return (task.effect() == Effect.ACQUIRE ? "wait to initialise " : "finish initialising ")
                            + statics.owner.shortName();
                }
            }
        }
        for (SuspensionSite site : sites) {
            JvmMethod own = methodOf(site);
            if (own != null
                    && own.owner.name.equals(Models.PACKAGE + "LiveThreads")
                    && own.name.matches("finish.*|awaitAll")) {
                return own.name.equals("awaitAll") ? "wait for all threads to end" : "end";
            }
        }
        return place.text();
    }

    private static List<SuspensionSite> sites(Task task) {
        return task.effect() == Effect.JOIN_ALL
                ? ((Backtrace) task.operand(1)).sites
                : SuspensionSite.of(task.frame, MAX_FRAMES);
    }

    @Override
    public Narration narrate(Task task, Value result) {
        List<SuspensionSite> sites = sites(task);
        int index = shown(sites);
        Span place = place(sites);
        String text = text(task, sites, place);
        String value = null;
        if (result instanceof AccessEvent event) {
            text = index == 0 ? event.text() : event.textAfter(text);
            value = event.result();
        } else if (task.effect() == Effect.WEIGHTED && result instanceof Num number) {
            value = Partition.describe(
                    (Compound) task.operand(0), (int) number.value().longValue());
        } else if (result instanceof Num || Expect.isTruth(result) || result.equals(Move.SPURIOUS)) {
            value = result.toString();
        }
        return new Narration(place, text, value, index == 0 ? null : List.copyOf(sites.subList(index, sites.size())));
    }

    @Override
    public String stackTrace(Task task) {
        return stackTrace(sites(task));
    }

    @Override
    public void whileComputing(Interpreter caller) {
        new Children(new RunningThread(caller)).finishJoins();
    }

    @Override
    public boolean mayCloseCycle(Task task) {
        return WaitsFor.mayCloseCycle(task);
    }

    @Override
    public Predicate<Task> awaitedBy(Task task, Memory memory) {
        return new WaitsFor(task, memory).threads();
    }
}
