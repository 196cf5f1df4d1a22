package dev.lodestar.analysis.census;

import dev.lodestar.Census;
import dev.lodestar.explore.StateSample;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts the distinct values of each cell, variable and line in a sample of states. */
public final class Survey {
    private static final int MOST_FRAMES = 32;
    private static final int MOST_OF_A_KIND = 3;

    /** A stage with large values ends after so many nodes, but not before it has had a few states. */
    private static final int WORK_PER_STAGE = 500_000;

    private static final int LEAST_PER_STAGE = 4;

    /** The scope keeps apart the variables of one name in different functions. */
    private record Key(Census.Kind kind, String name, Object scope) {}

    private final FrontEnd program;
    private final int stages;
    private final Map<Key, Part> parts = new LinkedHashMap<>();
    private final Sizes sizes = new Sizes();
    private int stage;
    private int sampled;

    public Survey(StateSample sample, FrontEnd program) {
        this.program = program;
        this.stages = sample.stages().size();
        for (; stage < stages; stage++) {
            List<StateSample.Member> members = sample.stages().get(stage);
            sizes.work = 0;
            for (int at = 0; at < members.size() && (at < LEAST_PER_STAGE || sizes.work < WORK_PER_STAGE); at++) {
                state(members.get(at));
                sampled++;
            }
        }
    }

    /** A few of each kind: those that grow, and then those with the most values. Lines come last. Null if nothing varies. */
    public @Nullable Census census() {
        List<Census.Entry> sorted = parts.values().stream()
                .map(Part::entry)
                .filter(entry -> entry.kind() == Census.Kind.COUNT ? entry.grows() : entry.values() > 1)
                .sorted(Comparator.comparing(Census.Entry::grows)
                        .thenComparing(entry -> entry.kind() != Census.Kind.LINE)
                        .thenComparingInt(Census.Entry::values)
                        .reversed())
                .toList();
        List<Census.Entry> shown = new ArrayList<>();
        int[] counts = new int[Census.Kind.values().length];
        Set<String> names = new HashSet<>();
        for (Census.Entry entry : sorted) {
            // A variable that is captured or passed on would fill the list alone.
            boolean isNew = entry.kind() == Census.Kind.LINE || names.add(entry.kind() + entry.name());
            if (isNew && counts[entry.kind().ordinal()]++ < MOST_OF_A_KIND) {
                shown.add(entry);
            }
        }
        return shown.isEmpty() ? null : new Census(sampled, shown);
    }

    private void state(StateSample.Member state) {
        List<Value> cells = state.cells();
        count("threads", state.threads().size());
        count(program.noun(), cells.size());
        program.forEachField(
                cells,
                (name, value) -> part(Census.Kind.CELL, name, "").note(stage, value.shape(), sizes.of(value), null));
        state.threads().forEach(task -> thread(task, cells));
    }

    private void thread(Task task, List<Value> cells) {
        Span line = program.line(task);
        Compound frame = task.frame;
        for (int level = 0; level < MOST_FRAMES && frame.head instanceof SuspensionSite site; level++) {
            Span here = site.instruction().span();
            int[] registers = site.registers();
            if (!here.source().isStandard()) {
                line = line == null ? here : line;
                for (int index = 0; index < registers.length; index++) {
                    variable(site.code(), registers[index], frame.parts[index], cells, here);
                }
            }
            frame = (Compound) frame.parts[registers.length];
        }
        if (line != null && line.line() > 0 && !line.source().isStandard()) {
            part(Census.Kind.LINE, "", line.source().name() + ":" + line.line()).note(stage, task.shape(), 0, line);
        }
        count("nested calls", task.depth);
    }

    private void variable(Code code, int register, Value value, List<Value> cells, Span here) {
        if (value instanceof Compound closure && closure.head instanceof Code inner) {
            for (int index = 0; index < closure.parts.length; index++) {
                named(inner, index, closure.parts[index], cells, here);
            }
        }
        named(code, register, value, cells, here);
    }

    private void named(Code code, int register, Value value, List<Value> cells, Span here) {
        String name = code.names.get(register);
        if (name != null) {
            if (!isFunction(value)) {
                part(Census.Kind.VARIABLE, name, code).note(stage, value.shape(), sizes.of(value), here);
            }
            if (!program.namesFields()) {
                cells(name, code, value, cells, here);
            }
        }
    }

    /** All the cells that the value leads to count as one, so an array or a linked structure is one part. */
    private void cells(String name, Object scope, Value value, List<Value> cells, Span here) {
        if (!value.hasCells() || isFunction(value) || (value instanceof Cell cell && cell.kind != Cell.Kind.REF)) {
            return;
        }
        IntArrayList reached = new IntArrayList(value.cells());
        IntSet seen = new IntOpenHashSet(reached);
        int shape = 0;
        double size = 0;
        for (int at = 0; at < reached.size(); at++) {
            Value content = cells.get(reached.getInt(at));
            shape = Compound.mix(shape, content.shape());
            size += 1 + Math.abs(sizes.of(content));
            for (int next : content.cells()) {
                if (seen.add(next)) {
                    reached.add(next);
                }
            }
        }
        part(Census.Kind.CELL, name, scope).note(stage, shape, size, here);
    }

    private static boolean isFunction(Value value) {
        return value instanceof Compound closure && closure.head.isFunction();
    }

    private void count(String name, int count) {
        part(Census.Kind.COUNT, name, "").note(stage, count, count, null);
    }

    private Part part(Census.Kind kind, String name, Object scope) {
        return parts.computeIfAbsent(new Key(kind, name, scope), key -> new Part(kind, name, stages));
    }
}
