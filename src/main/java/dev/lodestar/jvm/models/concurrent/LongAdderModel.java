package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;

/** One cell. The JDK's own code sums it, and finds no other. */
final class LongAdderModel {
    void add(long amount) {
        Vm.add(this, Vm.fieldIndex(LongAdderModel.class, "base"), amount);
    }
}
