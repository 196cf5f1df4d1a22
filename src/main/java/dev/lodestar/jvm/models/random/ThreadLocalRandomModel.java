package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.ThreadModel;
import dev.lodestar.jvm.models.Vm;

/** Ideal coins. The probe, which spreads threads over stripes and is no random number in the JDK either, starts alike in all. */
@Vm.Whole
final class ThreadLocalRandomModel extends RandomModel {
    private static final int FIRST_PROBE = 0x9E3779B9;
    private static final ThreadLocalRandomModel INSTANCE = new ThreadLocalRandomModel();

    private ThreadLocalRandomModel() {
        super(0);
        isIdeal = true;
    }

    @Override
    boolean hasIdealBits() {
        Vm.useThreadSeed();
        return true;
    }

    @Override
    public boolean hasIdealWords() {
        return hasIdealBits();
    }

    @Override
    protected int next(int bits) {
        Vm.useThreadSeed();
        return super.next(bits);
    }

    static ThreadLocalRandomModel current() {
        Vm.seedThread();
        return INSTANCE;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // As in the JDK.
    public void setSeed(long seed) {
        if (isIdeal) {
            throw new UnsupportedOperationException();
        }
    }

    static int nextSecondarySeed() {
        return Coins.bits(Integer.SIZE);
    }

    static void localInit() {
        Vm.seedThread();
    }

    static int getProbe() {
        Vm.assume("same-probes");
        int probe = Vm.currentThread().threadLocalRandomProbe;
        return probe == 0 ? FIRST_PROBE : probe;
    }

    static int advanceProbe(int old) {
        Vm.assume("same-probes");
        int probe = old ^ old << 13;
        probe ^= probe >>> 17;
        probe ^= probe << 5;
        Vm.currentThread().threadLocalRandomProbe = probe;
        return probe;
    }

    static void eraseThreadLocals(ThreadModel thread) {
        thread.eraseLocals();
    }

    static void setInheritedAccessControlContext(ThreadModel thread, Object context) {}
}
