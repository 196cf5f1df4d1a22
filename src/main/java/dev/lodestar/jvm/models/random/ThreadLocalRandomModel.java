package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.ThreadModel;
import dev.lodestar.jvm.models.Vm;

/** Ideal coins. The probe, which spreads threads over stripes and is no random number in the JDK either, starts alike in all. */
@Vm.Whole
final class ThreadLocalRandomModel extends RandomModel {
    private static final int FIRST_PROBE = 0x9E3779B9;
    private static final ThreadLocalRandomModel INSTANCE = new ThreadLocalRandomModel();

    static ThreadLocalRandomModel current() {
        return INSTANCE;
    }

    @Override
    public void setSeed(long seed) {
        if (isIdeal) {
            throw new UnsupportedOperationException();
        }
    }

    static int nextSecondarySeed() {
        return Coins.bits(Integer.SIZE);
    }

    static void localInit() {}

    static int getProbe() {
        int probe = Vm.currentThread().threadLocalRandomProbe;
        return probe == 0 ? FIRST_PROBE : probe;
    }

    static int advanceProbe(int old) {
        int probe = old ^ old << 13;
        probe ^= probe >>> 17;
        probe ^= probe << 5;
        Vm.currentThread().threadLocalRandomProbe = probe;
        return probe;
    }

    static void eraseThreadLocals(ThreadModel thread) {
        thread.threadLocals = null;
    }

    static void setInheritedAccessControlContext(ThreadModel thread, Object context) {}
}
