package dev.lodestar.explore.reduce;

import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.forecast.Forecast;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers each {@link Forecast} that one worker has asked for. */
final class Forecasts {
    private static final byte NOT_ASKED = 0;
    private static final byte CONFLICT = 1;
    private static final byte FREE = 2;
    private static final byte BY_CONTENT = 3;

    /** In place of an access: a failure of {@code cas} that only a decrease of the content could turn into a success. */
    static final int OVERTAKEN = 3 * CellUsage.ADD;

    /** A read, an addition, a write, and that. */
    private static final int ACCESSES = 4;

    private static final int MANY_CELLS = 32;

    /** The name of no cell. */
    private static final int ELSEWHERE = -1;

    /** The cell is given by its index in the rival. Without a content, it stands for the first that was asked about. */
    private record Guarded(
            LocalState rival,
            IntList locked,
            int cell,
            @Nullable CellContent content,
            int access) {}

    private final Budget budget;
    private final Map<Guarded, Forecast.Answer> guarded = new HashMap<>();

    /** By the id of a local state, and then by question. All cells that the thread does not hold are one question. */
    private byte[][] answers = new byte[64][];

    /** By question, and then by the ids of a local state and of a content. */
    private final Int2ObjectMap<Long2IntOpenHashMap> byContent = new Int2ObjectOpenHashMap<>();

    Forecasts(Budget budget) {
        this.budget = budget;
    }

    /** Whether the rival may do something with the cell that does not commute with an access, while the thread that is to make it stands still. */
    boolean mayConflict(LocalState rival, LocalState waiting, int cell, CellContent content, int access) {
        if (!mayConflict(rival, cell, content, access)) {
            return false;
        }
        for (int mutex : waiting.held) {
            if (Renaming.indexOf(rival.cells, mutex) >= 0) { // Else the forecast would not know it.
                return mayConflictPastLocks(rival, waiting.held, cell, content, access);
            }
        }
        return true;
    }

    private boolean mayConflictPastLocks(LocalState rival, int[] locked, int cell, CellContent content, int access) {
        IntList mutexes = IntArrayList.wrap(locked);
        Forecast.Answer first = guarded.computeIfAbsent(
                new Guarded(rival, mutexes, Renaming.indexOf(rival.cells, cell), null, access),
                key -> forecast(rival, locked, cell, content, access));
        return (first.dependsOnContent()
                        ? guarded.computeIfAbsent(
                                new Guarded(rival, mutexes, Renaming.indexOf(rival.cells, cell), content, access),
                                key -> forecast(rival, locked, cell, content, access))
                        : first)
                .isPossible();
    }

    private Forecast.Answer forecast(LocalState rival, int[] locked, int cell, CellContent content, int access) {
        budget.check();
        return access == OVERTAKEN
                ? Forecast.ofDecrease(rival.task, locked, cell, Expect.number(content.value))
                : Forecast.ofUse(rival.task, locked, cell, content.value, CellUsage.conflictsWith(access));
    }

    /** The same where that thread holds no mutex. */
    private boolean mayConflict(LocalState rival, int cell, CellContent content, int access) {
        if (rival.id >= answers.length) {
            answers = Arrays.copyOf(answers, 2 * rival.id);
        }
        if (answers[rival.id] == null) {
            answers[rival.id] = new byte[ACCESSES * (rival.cells.length + 1)];
        }
        int question = ACCESSES * (Renaming.indexOf(rival.cells, cell) + 1) + access / CellUsage.ADD;
        byte answer = answers[rival.id][question];
        long key = (long) rival.id << Integer.SIZE | content.id;
        if (answer == BY_CONTENT) {
            answer = (byte) byContent.get(question).get(key);
        }
        if (answer == NOT_ASKED
                && question >= ACCESSES
                && rival.cells.length > MANY_CELLS
                && mayConflict(rival, ELSEWHERE, content, access)) {
            // It may conflict on any cell at all. That spares a forecast for each of its own.
            return true;
        }
        if (answer == NOT_ASKED) {
            Forecast.Answer found = forecast(rival, Value.NO_CELLS, cell, content, access);
            answer = found.isPossible() ? CONFLICT : FREE;
            answers[rival.id][question] = found.dependsOnContent() ? BY_CONTENT : answer;
            if (found.dependsOnContent()) {
                byContent
                        .computeIfAbsent(question, unused -> new Long2IntOpenHashMap())
                        .put(key, answer);
            }
        }
        return answer == CONFLICT;
    }
}
