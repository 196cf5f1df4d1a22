package dev.lodestar.jvm.models;

/** The native methods of {@code Object}. */
final class ObjectModel {
    @Vm.Replaces("hashCode")
    int identityHash() {
        return Support.identityHash(this);
    }

    @Vm.Replaces("clone")
    Object copy() throws CloneNotSupportedException {
        Object self = this;
        if (!(self instanceof Cloneable)) {
            throw new CloneNotSupportedException(getClass().getName());
        }
        Object copy = Vm.allocateLike(this);
        int length = Vm.length(this);
        if (!getClass().isArray() || !Vm.copyAtOnce(this, 0, copy, 0, length)) {
            for (int index = 0; index < length; index++) {
                Vm.set(copy, index, Vm.get(this, index));
            }
        }
        return copy;
    }

    @Vm.Replaces("wait")
    void waitAtMost(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        boolean isSpurious = Vm.isWaitOfProgram() && Vm.mayBeSpurious() && millis == 0;
        Vm.setSpurious(isSpurious);
        try {
            WaitSet.await(this, isSpurious || millis > 0);
        } finally {
            Vm.setSpurious(false);
        }
    }

    @Vm.Replaces("notify")
    void wakeOne() {
        WaitSet.wake(this, null, false);
    }

    @Vm.Replaces("notifyAll")
    void wakeAll() {
        WaitSet.wake(this, null, true);
    }
}
