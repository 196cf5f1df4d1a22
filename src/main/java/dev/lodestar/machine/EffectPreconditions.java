package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.mdp.Rational;

/** The faults of an effect that do not depend on memory. A thread meets them on its way to the effect. */
final class EffectPreconditions {
    private EffectPreconditions() {}

    static void check(Task task) {
        Effect effect = task.effect();
        if (task.context().atomic() > 0 && (effect.mayBlock() || effect.spawns())) {
            String hint = effect == Effect.AWAIT ? "; to wait and then act, write `atomic when c do e done`" : "";
            throw new Trap(Fault.Kind.MISUSE, "a thread cannot wait or start threads inside `atomic`" + hint);
        }
        switch (effect) {
            case LOAD -> {
                if (Expect.isTruth(task.operand(0))) {
                    throw Expect.mismatch("a cell", task.operand(0), "; `!` reads a cell, and `not` negates a boolean");
                }
                Expect.cell(task.operand(0), Cell.Kind.REF);
            }
            case STORE, CAS, SWAP, FACT -> Expect.cell(task.operand(0), Cell.Kind.REF);
            case FAA -> {
                Expect.cell(task.operand(0), Cell.Kind.REF);
                Expect.number(task.operand(1));
            }
            case FLIP -> {
                Rational probability = Expect.number(task.operand(0));
                if (probability.signum() < 0 || probability.compareTo(Rational.ONE) > 0) {
                    throw new Trap(Fault.Kind.RANGE, "the probability " + task.operand(0) + " is not between 0 and 1");
                }
            }
            case UNIFORM -> {
                if (Expect.integer(task.operand(0)).compareTo(Expect.integer(task.operand(1))) > 0) {
                    throw new Trap(
                            Fault.Kind.RANGE, "there is no integer from " + task.operand(0) + " to " + task.operand(1));
                }
            }
            case CHOOSE -> {
                if (Expect.list(task.operand(0)).is(Tag.Kind.NIL)) {
                    throw new Trap(Fault.Kind.RANGE, "there is nothing to choose from the empty list");
                }
            }
            case TICK -> {
                if (Expect.number(task.operand(0)).signum() < 0) {
                    throw new Trap(Fault.Kind.RANGE, "the cost " + task.operand(0) + " is negative");
                }
                if (task.operandCount() > 1
                        && !(task.operand(1) instanceof Compound name
                                && name.is(Tag.Kind.CONSTRUCTOR)
                                && name.parts.length == 0)) {
                    throw new Trap(
                            Fault.Kind.TYPE,
                            "a cost is named by a constructor, as in `charge Messages 1`, but found "
                                    + task.operand(1));
                }
            }
            case ACQUIRE -> Expect.cell(task.operand(0), Cell.Kind.MUTEX);
            case RELEASE -> {
                if (!task.context().holds(Expect.cell(task.operand(0), Cell.Kind.MUTEX).name)) {
                    throw new Trap(Fault.Kind.MISUSE, "this thread does not hold the mutex that it releases");
                }
            }
            case JOIN -> Expect.cell(task.operand(0), Cell.Kind.THREADS);
            case PARFOR -> {
                Expect.integer(task.operand(1));
                Expect.integer(task.operand(2));
            }
            default -> {}
        }
    }
}
