package dev.lodestar.machine.value;

/** What a compound value is: data, a function, or a suspended call. Its hash is the same in every run. */
public interface Head {
    default boolean isFunction() {
        return false;
    }

    /** A value with this head, for people. */
    default String describe(Value[] parts) {
        return "<function>";
    }
}
