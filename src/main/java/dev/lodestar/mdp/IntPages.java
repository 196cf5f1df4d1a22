package dev.lodestar.mdp;

import dev.lodestar.Limit;
import java.util.Arrays;

/** A list of ints that grows a page at a time, so that a large one is never copied or held twice. */
public final class IntPages {
    private static final int PAGE_BITS = 18;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    private int[][] pages = {new int[16]};
    private int[] last = pages[0];
    private int used;
    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return pages[index >>> PAGE_BITS][index & PAGE_MASK];
    }

    public void add(int value) {
        if (used == last.length) {
            grow();
        }
        last[used++] = value;
        size++;
    }

    public void add(int[] values, int from, int to) {
        for (int at = from; at < to; ) {
            if (used == last.length) {
                grow();
            }
            int count = Math.min(to - at, last.length - used);
            System.arraycopy(values, at, last, used, count);
            used += count;
            size += count;
            at += count;
        }
    }

    private void grow() {
        int page = size >>> PAGE_BITS;
        if (size > Integer.MAX_VALUE - 2 * PAGE_MASK) {
            throw new LimitReached(Limit.Kind.SIZE, "the model's states or transitions take more than 8 GB");
        }
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        last = page == 0 ? Arrays.copyOf(last, 4 * used) : new int[PAGE_MASK + 1];
        pages[page] = last;
        used = size & PAGE_MASK;
    }
}
