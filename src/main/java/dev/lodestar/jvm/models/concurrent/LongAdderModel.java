package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;

/**
 * One cell, for as long as no change comes after a read. A read that overlaps a change can see only a part of the JDK's cells,
 * and if there is such a run, there is one here in which that change comes later.
 */
final class LongAdderModel {
    @Vm.Confined
    private boolean wasRead;

    public void add(long amount) {
        if (Vm.allows(Vm.STRIPES)) {
            Vm.original();
        } else {
            Vm.add(this, Vm.fieldIndex(LongAdderModel.class, "base"), amount);
            noteChange();
        }
    }

    @Vm.Before("sum")
    private void noteRead() {
        if (!Vm.allows(Vm.STRIPES) && Vm.isExposed(this)) {
            wasRead = true;
        }
    }

    public void reset() {
        Vm.original();
        noteReset();
    }

    public long sumThenReset() {
        long sum = Vm.original();
        noteReset();
        return sum;
    }

    /** It follows the write, in the same step, so that no read can begin between the two. */
    private void noteReset() {
        noteChange();
        noteRead();
    }

    private void noteChange() {
        if (wasRead) {
            Vm.use(Vm.STRIPES);
        }
    }
}
