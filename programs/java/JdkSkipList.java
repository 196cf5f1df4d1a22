import java.util.concurrent.ConcurrentSkipListSet;

/** The JDK's own skip list. Each thread adds its number, and the result is the comparisons of a later search. */
public class JdkSkipList {
    public static int run(int threads, int sought) throws InterruptedException {
        ConcurrentSkipListSet<Key> keys = new ConcurrentSkipListSet<>();
        Threads.run(threads, thread -> keys.add(new Key(thread, new int[1])));
        Key probe = new Key(sought, new int[1]);
        keys.contains(probe);
        return probe.comparisons[0];
    }

    private record Key(int value, int[] comparisons) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            comparisons[0]++;
            return Integer.compare(value, other.value);
        }
    }
}
