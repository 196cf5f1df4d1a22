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

    /** The uses that do not commute with one access. */
    public static int conflictsWith(int access) {
        return (READ | ADD | WRITE) & ~(access & (READ | ADD));
    }
}
