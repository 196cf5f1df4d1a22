package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The syntax of an {@link ActionTree}, with types erased. */
sealed interface Tree {
    record Ret(Object value) implements Tree {
        public Ret {
            requireNonNull(value, "an action tree's value must not be null");
        }
    }

    record Act(Set<Ref<?>> footprint, Function<Heap, ?> action) implements Tree {}

    record Allocate(Object initial) implements Tree {}

    /** A toss or a choice. */
    record Draw(Computation<?> outcome) implements Tree {}

    record Par(List<Tree> threads) implements Tree {}

    record Bind(Tree first, Function<Object, Tree> next) implements Tree {}

    /** A loop's body at one state. */
    record Call(Function<Object, Tree> body, Object state) implements Tree {}
}
