package dev.lodestar.machine.code;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Compound;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Which registers are live before each instruction, and with what {@link CellUsage}. A register's usage covers every cell
 * inside its value, so it flows back from a part to the whole and from the whole to its parts.
 */
final class Liveness {
    private static final int[] EMPTY = {};

    private final Code code;

    /** For each instruction a sorted set, whose entries are a register and, in the low bits, its usage. */
    private final int[][] live;

    private Liveness(Code code) {
        this.code = code;
        this.live = new int[code.instructions.length + 1][];
        Arrays.fill(live, EMPTY);
    }

    /** Lets the code make its sites, and removes the instructions that only fill dead registers. */
    static void analyse(Code code, IntConsumer work) {
        Liveness liveness = new Liveness(code);
        boolean changed;
        do {
            changed = liveness.sweep(work);
        } while (changed);
        liveness.finish();
    }

    private boolean sweep(IntConsumer work) {
        boolean changed = false;
        for (int pc = code.instructions.length - 1; pc >= 0; pc--) {
            int[] before = before(pc);
            work.accept(1 + before.length);
            changed |= !Arrays.equals(before, live[pc]);
            live[pc] = before;
        }
        return changed;
    }

    private void finish() {
        for (int pc = 0; pc < code.instructions.length; pc++) {
            if (isUseless(pc)) {
                code.instructions[pc] =
                        new Instruction(Op.SKIP, Instruction.NONE, EMPTY, 0, code.instructions[pc].span());
            }
        }
        code.liveness = this;
        code.sites = new SuspensionSite[code.instructions.length];
    }

    SuspensionSite site(int pc) {
        int[] registers = new int[live[pc].length];
        int[] usage = new int[registers.length];
        for (int index = 0; index < registers.length; index++) {
            registers[index] = live[pc][index] >> CellUsage.BITS;
            usage[index] = live[pc][index] & CellUsage.ANY;
        }
        return new SuspensionSite(code, pc, registers, usage, resultUsage(pc) == 0);
    }

    private int[] before(int pc) {
        Instruction instruction = code.instructions[pc];
        int[] set = instruction.fallsThrough() ? live[pc + 1] : EMPTY;
        if (instruction.jumps()) {
            set = union(set, live[instruction.detail()]);
        }
        if (isUseless(pc)) {
            return set;
        }
        int result = resultUsage(pc);
        if (result != 0) {
            int at = find(set, instruction.target());
            int[] without = Arrays.copyOf(set, set.length - 1);
            System.arraycopy(set, at + 1, without, at, without.length - at);
            set = without;
        }
        if (instruction.handler() != Instruction.NONE) {
            set = union(set, live[instruction.handler()]);
        }
        Integer kept = instruction.op() == Op.PERFORM ? code.keptForTraces.get(instruction.target()) : null;
        if (kept != null) {
            set = union(set, new int[] {kept << CellUsage.BITS | CellUsage.HOLD});
        }
        int[] used = new int[instruction.operands().length];
        int count = 0;
        for (int index = 0; index < used.length; index++) {
            int operand = instruction.operands()[index];
            if (operand >= 0) {
                used[count++] = operand << CellUsage.BITS | CellUsage.HOLD | operandUsage(instruction, index, result);
            }
        }
        Arrays.sort(used, 0, count);
        return union(set, Arrays.copyOf(used, count));
    }

    private int operandUsage(Instruction instruction, int index, int result) {
        return switch (instruction.op()) {
            case MOVE, MAKE, PART, FIELD -> result;
            case PRIMITIVE -> requireNonNull(instruction.primitive()).storesOperands() ? CellUsage.ANY : result;
            case CALL, TAIL_CALL -> argumentUsage(instruction.operands(), index);
            case RETURN -> CellUsage.ANY;
            case PERFORM ->
                switch (instruction.effect()) {
                    case LOAD, FACT, JOIN, JOIN_ALL -> CellUsage.READ;
                    case STORE, CAS, SWAP -> index == 0 ? CellUsage.WRITE : CellUsage.ANY;
                    case FAA -> result == 0 ? CellUsage.ADD : CellUsage.WRITE;
                    case CHOOSE, WEIGHTED -> result;
                    case FLIP, UNIFORM, TICK, ACQUIRE, RELEASE, FACT_END -> CellUsage.HOLD;
                    default -> CellUsage.ANY;
                };
            default -> CellUsage.HOLD;
        };
    }

    /** A full call of a function that is already analysed uses its argument as that function does. */
    private int argumentUsage(int[] operands, int index) {
        if (operands[0] < 0
                && code.constants[~operands[0]] instanceof Compound function
                && function.head instanceof Code callee
                && callee.sites.length > 0
                && callee.arity == function.parts.length + operands.length - 1) {
            SuspensionSite entry = callee.site(0);
            int at = Arrays.binarySearch(entry.registers(), function.parts.length + index - 1);
            return at < 0 ? CellUsage.HOLD : entry.usage()[at];
        }
        return CellUsage.ANY;
    }

    private boolean isUseless(int pc) {
        Op op = code.instructions[pc].op();
        return (op == Op.MOVE || op == Op.MAKE || op == Op.PART) && resultUsage(pc) == 0;
    }

    private int resultUsage(int pc) {
        Instruction instruction = code.instructions[pc];
        int at = instruction.fallsThrough() ? find(live[pc + 1], instruction.target()) : -1;
        return at < 0 ? 0 : live[pc + 1][at] & CellUsage.ANY;
    }

    private static int find(int[] set, int register) {
        int at = ~Arrays.binarySearch(set, register << CellUsage.BITS); // No entry has an empty usage.
        return at < set.length && set[at] >> CellUsage.BITS == register ? at : -1;
    }

    /** Both are sorted, and an entry of {@code more} may repeat a register. */
    private static int[] union(int[] set, int[] more) {
        if (more.length == 0) {
            return set;
        }
        int[] all = new int[set.length + more.length];
        int count = 0;
        for (int one = 0, two = 0; one < set.length || two < more.length; ) {
            int entry = two == more.length || (one < set.length && set[one] < more[two]) ? set[one++] : more[two++];
            if (count > 0 && all[count - 1] >> CellUsage.BITS == entry >> CellUsage.BITS) {
                all[count - 1] |= entry;
            } else {
                all[count++] = entry;
            }
        }
        return count == all.length ? all : Arrays.copyOf(all, count);
    }
}
