package dev.lodestar.jvm.models;

/** One cell. The JDK's own code sums it, and finds no other. */
final class LongAdderModel {
    void add(long amount) {
        Vm.add(this, Vm.fieldIndex(LongAdderModel.class, "base"), amount);
    }
}
