package dev.lodestar.mdp;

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

    /** Keeps the first page, for reuse. */
    public void clear() {
        last = pages[0];
        used = 0;
        size = 0;
    }

    private void grow() {
        int page = size >>> PAGE_BITS;
        if (size > Integer.MAX_VALUE - 2 * PAGE_MASK) {
            throw new LimitReached(LimitReached.Kind.SIZE, "the model's states or transitions take more than 8 GB");
        }
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        last = page == 0 ? Arrays.copyOf(last, 4 * used) : new int[PAGE_MASK + 1];
        pages[page] = last;
        used = size & PAGE_MASK;
    }
}
