package dev.lodestar.lode.syntax;

import java.util.Locale;

/** The operators and the built-in functions. */
public enum Builtin implements Binder {
    STORE(":=", 2),
    STORE_AT("<-", 3),
    EQUAL("=", 2),
    UNEQUAL("<>", 2),
    LESS("<", 2),
    AT_MOST("<=", 2),
    GREATER(">", 2),
    AT_LEAST(">=", 2),
    CONS("::", 2),
    APPEND("@", 2),
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    DIV("div", 2),
    MOD("mod", 2),
    NEGATE("-", 1),
    POWER("^", 2),
    ASSERT("assert", 1),
    LOAD_AT(".()", 2),
    LOAD("!", 1),

    FLIP(1),
    UNIFORM(2),
    WEIGHTED(1),
    SHUFFLE(1),
    CHOOSE(1),
    TICK(1),
    CHARGE(2),
    REF(1),
    ARRAY(2),
    INIT(2),
    TO_LIST(1),
    CELL(2),
    CAS(3),
    FAA(2),
    SWAP(2),
    JOIN(1),
    MUTEX(1),
    ACQUIRE(1),
    RELEASE(1),
    NOT(1),
    MIN(2),
    MAX(2),
    ABS(1),
    BIT_AND(2),
    BIT_OR(2),
    BIT_XOR(2),
    SHIFT_LEFT(2),
    SHIFT_RIGHT(2),
    FST(1),
    SND(1),
    IGNORE(1),
    LENGTH(1),
    RANGE(2),
    MAP(2),
    FILTER(2),
    FOLD(3),
    ITER(2),
    MEM(2),
    NTH(2),
    REV(1),
    SUM(1),
    SORT(1),
    YIELD(0),
    UNSTABLE(1),
    TID(0),
    HOLDS(1),
    INVARIANT(1),
    WITNESS(2),
    RECALL(1),
    /** Known only in a contract. */
    OLD(1),
    /** Known only to the library: whether a channel should keep its history. */
    TRACING(0),
    /** Known only to the library: the fault of a channel, from a message and a history. */
    BREACH(2);

    private final String spelling;
    private final int arity;
    private final boolean isFunction;

    Builtin(String operator, int arity) {
        this.spelling = operator;
        this.arity = arity;
        this.isFunction = false;
    }

    Builtin(int arity) {
        this.spelling = name().toLowerCase(Locale.ROOT);
        this.arity = arity;
        this.isFunction = true;
    }

    public String spelling() {
        return spelling;
    }

    public int arity() {
        return arity;
    }

    /** Whether it is an ordinary name, which a program may shadow or pass as a value. */
    boolean isFunction() {
        return isFunction && compareTo(OLD) < 0;
    }

    /** Whether it decides when its argument runs, and so is no value. */
    public boolean isForm() {
        return this == INVARIANT || this == OLD;
    }
}
