import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The two-level skip list of the Polaris paper, with a lock in each node. The result is the comparisons of a search. */
public class SkipList {
    private static final class Node {
        final int key;
        final Node down;
        final Lock lock = new ReentrantLock();
        volatile Node next;

        Node(int key, Node next, Node down) {
            this.key = key;
            this.next = next;
            this.down = down;
        }
    }

    private final Node last = new Node(Integer.MAX_VALUE, null, null);
    private final Node head = new Node(Integer.MIN_VALUE, last, new Node(Integer.MIN_VALUE, last, null));

    /** The last node before the key, locked. */
    private static Node lockBefore(Node start, int key) {
        for (Node at = start; ; ) {
            Node next = at.next;
            if (key > next.key) {
                at = next;
                continue;
            }
            at.lock.lock();
            if (at.next == next) {
                return at;
            }
            at.lock.unlock();
        }
    }

    void add(int key) {
        Node top = lockBefore(head, key);
        if (top.next.key != key) {
            Node bottom = lockBefore(top.down, key);
            if (bottom.next.key != key) {
                boolean isTall = ThreadLocalRandom.current().nextBoolean();
                Node fresh = new Node(key, bottom.next, null);
                bottom.next = fresh;
                if (isTall) {
                    top.next = new Node(key, top.next, fresh);
                }
            }
            bottom.lock.unlock();
        }
        top.lock.unlock();
    }

    int searchCost(int key) {
        int comparisons = 0;
        for (Node at = head; at != null; ) {
            Node next = at.next;
            comparisons++;
            at = key > next.key ? next : key == next.key ? null : at.down;
        }
        return comparisons;
    }

    /** Each row of {@code work} is one thread's keys. */
    public static int run(int[][] work, int target) throws InterruptedException {
        SkipList list = new SkipList();
        Threads.run(work.length, thread -> {
            for (int key : work[thread - 1]) {
                list.add(key);
            }
        });
        return list.searchCost(target);
    }
}
