/** Every run throws at its end, which no search of a few states gets to. */
public class Deep {
    static volatile long shared;

    public static int run() throws InterruptedException {
        Thread other = new Thread(Deep::mix);
        other.start();
        mix();
        other.join();
        shared = System.currentTimeMillis();
        throw new IllegalStateException("too late");
    }

    private static void mix() {
        for (int round = 0; round < 100; round++) {
            shared = 3 * shared + round;
        }
    }
}
