import java.util.Random;

/** Scenarios of which only some runs read the clock. */
public class Clocked {
    static volatile boolean isSet;
    static volatile long seen;

    public static int run(int n) {
        if (n > 1) {
            seen = System.currentTimeMillis();
        }
        return n;
    }

    /** Round-robin lets the other thread go first, and so never gets to the clock. */
    public static int ifEarly() throws InterruptedException {
        Thread other = new Thread(() -> isSet = true);
        other.start();
        for (int round = 0; round < 8; round++) {
            seen = round;
        }
        int heads = 0;
        while (!isSet && heads < 12 && new Random().nextBoolean()) {
            heads++;
        }
        if (heads == 12) {
            seen = System.currentTimeMillis();
        }
        other.join();
        return 1;
    }
}
