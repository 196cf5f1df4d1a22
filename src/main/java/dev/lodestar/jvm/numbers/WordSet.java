package dev.lodestar.jvm.numbers;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A set of 64-bit words that is not empty, as a decision diagram that tests the highest bit first. */
public final class WordSet {
    /** For each node from 2 on its variable and its two children. Nodes 0 and 1 are the terminals. */
    private final IntArrayList nodes = IntArrayList.of(Long.SIZE, 0, 0, Long.SIZE, 1, 1);

    private final int root;

    /** The diagram must have only the 64 variables from {@code first} on. */
    WordSet(Bdd bdd, int diagram, int first) {
        this.root = copy(bdd, diagram, first, new Int2IntOpenHashMap());
    }

    /** The words below an unsigned bound, where 0 stands for 2^64. */
    static WordSet below(long bound) {
        Bdd bdd = new Bdd();
        int less = bound == 0 ? Bdd.TRUE : Bdd.FALSE;
        for (int bit = 0; bit < Long.SIZE && bound != 0; bit++) {
            less = (bound >>> bit & 1) == 1 ? bdd.node(63 - bit, Bdd.TRUE, less) : bdd.node(63 - bit, less, Bdd.FALSE);
        }
        return new WordSet(bdd, less, 0);
    }

    private int copy(Bdd bdd, int node, int first, Int2IntOpenHashMap done) {
        if (node > Bdd.TRUE && !done.containsKey(node)) {
            int low = copy(bdd, bdd.low(node), first, done);
            int high = copy(bdd, bdd.high(node), first, done);
            done.put(node, nodes.size() / 3);
            nodes.addAll(IntArrayList.of(bdd.variable(node) - first, low, high));
        }
        return node > Bdd.TRUE ? done.get(node) : node;
    }

    int in(Bdd bdd, int first) {
        int[] copies = new int[nodes.size() / 3];
        copies[Bdd.TRUE] = Bdd.TRUE;
        for (int node = 2; node < copies.length; node++) {
            copies[node] = bdd.node(first + variable(node), copies[child(node, 0)], copies[child(node, 1)]);
        }
        return copies[root];
    }

    BigInteger size() {
        BigInteger[] counts = new BigInteger[nodes.size() / 3];
        counts[Bdd.FALSE] = BigInteger.ZERO;
        counts[Bdd.TRUE] = BigInteger.ONE;
        for (int node = 2; node < counts.length; node++) {
            counts[node] = BigInteger.ZERO;
            for (int bit = 0; bit < 2; bit++) {
                counts[node] = counts[node].add(
                        counts[child(node, bit)].shiftLeft(variable(child(node, bit)) - variable(node) - 1));
            }
        }
        return counts[root].shiftLeft(variable(root));
    }

    /** A member, which has each bit of the wish that the higher ones allow. */
    long memberLike(long wish) {
        long member = wish;
        for (int node = root; node != Bdd.TRUE; ) {
            int shift = 63 - variable(node);
            if (child(node, (int) (member >>> shift & 1)) == Bdd.FALSE) {
                member ^= 1L << shift;
            }
            node = child(node, (int) (member >>> shift & 1));
        }
        return member;
    }

    /** As a pattern of so many bits, such as {@code 0b...10}; or else as a range, or by its least member. */
    String text(int width) {
        long least = memberLike(0);
        long greatest = memberLike(-1);
        long free = least ^ greatest;
        boolean isPattern = size().equals(BigInteger.ONE.shiftLeft(Long.bitCount(free)))
                && IntStream.range(2, nodes.size() / 3)
                        .allMatch(node -> child(node, 0) == Bdd.FALSE || child(node, 1) == Bdd.FALSE);
        if (!isPattern) {
            return size().longValue() == greatest - least + 1
                    ? Long.toUnsignedString(least) + " to " + Long.toUnsignedString(greatest)
                    : "such as " + Long.toUnsignedString(least);
        }
        StringBuilder bits = new StringBuilder();
        for (int bit = width - 1; bit >= 0; bit--) {
            bits.append((free >>> bit & 1) == 1 ? "?" : least >>> bit & 1);
        }
        return "0b" + bits.toString().replaceAll("\\?{4,}", "...");
    }

    private int variable(int node) {
        return nodes.getInt(3 * node);
    }

    private int child(int node, int bit) {
        return nodes.getInt(3 * node + 1 + bit);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object || (object instanceof WordSet other && nodes.equals(other.nodes));
    }

    @Override
    public int hashCode() {
        return nodes.hashCode();
    }
}
