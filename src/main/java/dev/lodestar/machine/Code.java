package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Clause;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled function or thread body. Its first registers hold what it captures, and then its arguments. */
final class Code implements Head {
    final int arity;
    final Purpose purpose;
    /** The clause whose condition it is, if any. */
    final @Nullable Clause clause;

    /** The function that has no captured value and no argument yet. */
    final Compound bare;

    /** What the source calls some of the registers. */
    final Map<Integer, String> names = new HashMap<>();

    final int serial;

    // Set once, by the assembler: a recursive function is a constant in its own code.
    Instruction[] instructions = {};
    Value[] constants = {};

    @Nullable
    Site[] sites = {};

    int registers;

    Code(int serial, int arity, Purpose purpose, @Nullable Clause clause) {
        this.purpose = purpose;
        this.clause = clause;
        this.serial = serial;
        this.arity = arity;
        this.bare = new Compound(this);
    }

    /** The site of an instruction at which a frame can be suspended. */
    Site site(int pc) {
        return requireNonNull(sites[pc]);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object;
    }

    @Override
    public int hashCode() {
        return 0x2545F491 * (serial + 1);
    }
}
