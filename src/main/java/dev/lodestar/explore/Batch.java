package dev.lodestar.explore;

import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Lottery;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** A run of states for one worker to expand. It numbers their successors on its own, and touches nothing shared. */
final class Batch implements Transitions {
    /** With large states, fewer of them make a batch. */
    private static final int MAX_WORDS = 1 << 14;

    private final Bits sources = new Bits();
    private int sourceCount;
    private final State source = new State();
    private final Bits bits = new Bits();

    final VectorTable targets = new VectorTable();

    final IntArrayList hashes = new IntArrayList();

    /** As the stream of an {@link Mdp}, in the numbers of {@link #targets}. */
    final IntArrayList stream = new IntArrayList();

    /** Where each state's row ends in the stream. */
    final IntArrayList rowEnds = new IntArrayList();

    /** By row, the results of the states that end a run. */
    final Int2ObjectMap<Value> results = new Int2ObjectOpenHashMap<>();

    /** The target that is a fault, or -1. */
    int fault;

    /** What stopped the expansion after the last complete row. */
    @Nullable
    Throwable failure;

    private int choiceStart;

    /** Takes up to {@code count} states from {@code first} on, and gives the first one that it left. */
    int load(VectorTable states, int first, int count) {
        sources.rewind();
        for (sourceCount = 0; sourceCount < count && sources.length() < MAX_WORDS; sourceCount++) {
            states.copy(first + sourceCount, sources);
        }
        sources.rewind();
        return first + sourceCount;
    }

    void expand(Expander expander, Interner interner, Budget budget) {
        targets.clear();
        hashes.clear();
        stream.clear();
        rowEnds.clear();
        results.clear();
        fault = -1;
        try {
            for (int row = 0; row < sourceCount; row++) {
                Packing.unpack(sources, interner, source);
                if ((row & 0x3F) == 0 || source.threadCount + source.cellCount > 64) {
                    budget.check();
                }
                if (source.threadCount > 0) {
                    expander.expand(source, this);
                } else if (!source.isFault()) {
                    results.put(row, source.cells[0].value);
                }
                rowEnds.add(stream.size());
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    @Override
    public void beginChoice() {
        choiceStart = stream.size();
        stream.add(0);
    }

    @Override
    public void branch(State target) {
        Packing.pack(target, bits);
        int hash = bits.hash();
        int number = targets.intern(bits, hash);
        if (number == hashes.size()) {
            hashes.add(hash);
        }
        stream.add(number);
        if (target.isFault()) {
            fault = number;
        }
    }

    @Override
    public void endChoice(Lottery lottery) {
        stream.set(choiceStart, ~lottery.id());
    }
}
