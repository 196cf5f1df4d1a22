import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The other thread can write between main's write and its read. */
public class Racy {
    static int total;

    static void run() {
        total = 7;
        new Thread(() -> new ConcurrentHashMap<>(Map.of(1, 2)).put(total = 8, 1)).start();
        int seen = total;
        assert seen == 7 : seen;
    }
}
