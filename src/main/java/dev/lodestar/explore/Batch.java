package dev.lodestar.explore;

import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StatePacking;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A run of states for one worker to expand. It lists their successors on its own, and touches nothing shared. */
final class Batch implements Transitions {
    /** With large states, fewer of them make a batch. */
    private static final int MAX_WORDS = 1 << 14;

    private final BitBuffer sources = new BitBuffer();
    private int sourceCount;
    private final State source = new State();

    /** The successors, packed. One may come more than once. */
    final BitBuffer targets = new BitBuffer();

    int targetCount;

    /** Where each target starts, and where the next one will. */
    int[] starts = new int[64];

    int[] hashes = new int[64];

    /** By hash, the target that had it last. It spares the merger most repeats; a stale entry just fails to match. */
    private int[] recent = new int[256];

    /** As the stream of an {@link Mdp}, in the numbers of the targets. */
    int[] stream = new int[64];

    private int streamLength;

    /** Where each state's row ends in the stream. */
    final IntArrayList rowEnds = new IntArrayList();

    /** By row, the results of the states that end a run. */
    final Int2ObjectMap<Value> results = new Int2ObjectOpenHashMap<>();

    /** The first target that is a fault, or -1. */
    int fault;

    /** What stopped the expansion after the last complete row. */
    @Nullable
    Throwable failure;

    private int choiceStart;
    private WorkMeter meter = new WorkMeter(Budget.unlimited());

    /** Takes up to {@code count} states from {@code first} on, and gives the first one that it left. */
    int load(VectorTable states, int first, int count) {
        sources.seek(0);
        for (sourceCount = 0; sourceCount < count && sources.length < MAX_WORDS; sourceCount++) {
            states.copy(first + sourceCount, sources);
        }
        sources.seek(0);
        return first + sourceCount;
    }

    void expand(Expander expander, Interner interner, Budget budget) {
        targets.seek(0);
        targetCount = 0;
        streamLength = 0;
        rowEnds.clear();
        results.clear();
        fault = -1;
        meter = new WorkMeter(budget);
        try {
            for (int row = 0; row < sourceCount; row++) {
                StatePacking.unpack(sources, interner, source);
                if ((row & 0x3F) == 0 || source.threadCount + source.cellCount > 64) {
                    budget.check();
                }
                if (source.threadCount > 0) {
                    expander.expand(source, this);
                } else if (!source.isFault()) {
                    results.put(row, source.cells[0].value);
                }
                rowEnds.add(streamLength);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    @Override
    public void beginChoice() {
        choiceStart = streamLength;
        append(0);
    }

    @Override
    public void branch(State target) {
        meter.add(target.threadCount + target.cellCount);
        int start = targets.length;
        StatePacking.pack(target, targets);
        int hash = BitBuffer.hash(targets.words, start, targets.length);
        int number = recent[hash & (recent.length - 1)];
        if (number < targetCount && hashes[number] == hash && isRepeat(number, start)) {
            targets.seek(start);
        } else {
            number = add(hash);
            fault = fault < 0 && target.isFault() ? number : fault;
        }
        append(number);
    }

    @Override
    public void endChoice(Distribution distribution) {
        stream[choiceStart] = ~distribution.id();
    }

    /** A packed state starts with its length, so a shorter one differs before it ends. */
    private boolean isRepeat(int number, int start) {
        int[] words = targets.words;
        for (int at = start, earlier = starts[number]; at < targets.length; at++) {
            if (words[at] != words[earlier++]) {
                return false;
            }
        }
        return true;
    }

    private int add(int hash) {
        if (targetCount + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            hashes = Arrays.copyOf(hashes, starts.length);
            recent = new int[Math.min(1 << 13, 4 * starts.length)];
        }
        hashes[targetCount] = hash;
        recent[hash & (recent.length - 1)] = targetCount;
        starts[targetCount + 1] = targets.length;
        return targetCount++;
    }

    private void append(int word) {
        if (streamLength == stream.length) {
            stream = Arrays.copyOf(stream, 2 * streamLength);
        }
        stream[streamLength++] = word;
    }
}
