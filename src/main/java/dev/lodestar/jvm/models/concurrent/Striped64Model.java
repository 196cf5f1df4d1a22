package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.ThreadLocalRandom;

/** Its probes are those of {@code ThreadLocalRandom}, which it would reach through a field of the thread. */
final class Striped64Model {

    static int getProbe() {
        return (Integer) Vm.invoke(ThreadLocalRandom.class, "getProbe()I", null, null);
    }

    static int advanceProbe(int old) {
        return (Integer) Vm.invoke(ThreadLocalRandom.class, "advanceProbe(I)I", null, new Object[] {old});
    }
}
