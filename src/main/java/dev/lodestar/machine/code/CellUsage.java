package dev.lodestar.machine.code;

/** What a thread may yet do with a cell, as a set of bits. */
public final class CellUsage {
    /** It holds the reference, if only to compare it or to lock it. */
    public static final int HOLD = 1;

    public static final int READ = 2;

    /** A fetch-and-add whose result is dead. */
    public static final int ADD = 4;

    public static final int WRITE = 8;
    public static final int ANY = HOLD | READ | ADD | WRITE;
    static final int BITS = 4;

    private CellUsage() {}

    /** The use that an effect makes of its subject, or 0 if it is no access to a cell. */
    public static int of(Effect effect, boolean dropsResult) {
        return switch (effect) {
            case LOAD -> READ;
            case STORE, CAS, SWAP -> WRITE;
            case FAA -> dropsResult ? ADD : WRITE;
            default -> 0;
        };
    }

    /** The uses that do not commute with one access. */
    public static int conflictsWith(int access) {
        return (READ | ADD | WRITE) & ~(access & (READ | ADD));
    }
}
