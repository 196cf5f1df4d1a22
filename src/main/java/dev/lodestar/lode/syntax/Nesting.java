package dev.lodestar.lode.syntax;

import dev.lodestar.source.LargeStack;
import java.util.function.Supplier;

/** Walks over syntax recurse. This bounds their depth, and gives them a stack that the bound fits in. */
public final class Nesting {
    static final int LIMIT = 5_000;

    private Nesting() {}

    public static <T> T withRoom(Supplier<T> walk) {
        return LargeStack.run(walk);
    }
}
