package dev.lodestar.jvm.models;

/** The effects themselves. The exported class checks the arguments. */
final class EffectsModel {

    static void pay(long numerator, long denominator) {
        Vm.tick(numerator, denominator);
    }

    static void pay(String name, long numerator, long denominator) {
        Vm.charge(numerator, denominator, name);
    }

    static int pick(int count) {
        return Vm.choose(count);
    }

    static boolean toss(long numerator, long denominator) {
        return Vm.flip(numerator, denominator);
    }
}
