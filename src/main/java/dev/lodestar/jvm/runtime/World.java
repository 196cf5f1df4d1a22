package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.WideValues;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.value.Head;
import dev.lodestar.mdp.Budget;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What all threads of one search share. It is the head of each thread's identity, which is how primitives find it.
 *
 * @param assumed what the search has reached so far
 * @param initialisation null unless the thread runs an initialiser for the image
 * @param reviser makes the program anew, under another speculation
 */
public record World(
        Image image,
        JvmOptions options,
        Speculation speculation,
        Set<Assumption> assumed,
        WideValues wide,
        Budget budget,
        @Nullable ImageInitialisation initialisation,
        Function<Speculation, Executable> reviser)
        implements Head {
    /** The same, for an initialiser of the image. That runs once for all revisions, so the image keeps what it assumes. */
    World within(ImageInitialisation running) {
        return new World(image, options, speculation, image.assumed, wide, budget, running, reviser);
    }

    Executable.Revised revise(UnaryOperator<Speculation> change) {
        return new Executable.Revised(() -> reviser.apply(change.apply(speculation)));
    }

    /** The one method of that name in a class of {@code jvm.models}. */
    public Code guest(String helper, String method) {
        return image.linker.load(Models.PACKAGE + helper).methods.values().stream()
                .filter(each -> each.name.equals(method))
                .findFirst()
                .orElseThrow()
                .code();
    }

    ImageObject mainThread() {
        return image.singleton(image.linker.load(RunningThread.THREAD));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
