package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.Partition;
import dev.lodestar.jvm.numbers.WideValues;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;

/** A primitive of the Java front end. */
public interface JavaPrimitive extends Primitive {
    Value apply(RunningThread thread);

    @Override
    default Value apply(Value first, Value second, Caller caller) {
        RunningThread thread = new RunningThread((Interpreter) caller);
        try {
            return applyOrExplain(thread);
        } catch (SourceError | LimitReached stop) {
            // Ahead of a join it may have read what the joined threads are yet to write, which would void the search.
            new Children(thread).finishJoins();
            throw stop;
        }
    }

    private Value applyOrExplain(RunningThread thread) {
        try {
            return apply(thread);
        } catch (Linker.MissingClass missing) {
            throw thread.expectsMissingClasses()
                    ? thread.raise("java/lang/NoClassDefFoundError", missing.getMessage())
                    : thread.mistake(requireNonNull(missing.getMessage()));
        } catch (Marked.Unknown unknown) {
            throw thread.unsupported(requireNonNull(unknown.getMessage()));
        } catch (WideValues.TooCoarse coarse) {
            Partition finer = coarse.finer(thread.world.speculation().partition(coarse.site));
            if (finer == null) {
                throw thread.unsupported(
                        "this needs more of the random value drawn at " + JavaFrames.place(coarse.site.calls())
                                + " than can be listed, so no exact answer can be had; `sample` draws real values");
            }
            throw thread.world.revise(speculation -> speculation.with(coarse.site, finer));
        }
    }
}
