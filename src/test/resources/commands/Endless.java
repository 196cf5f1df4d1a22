/** Counts heads until the first tail, and so has infinitely many states. */
public class Endless {
    static int run() {
        int heads = 0;
        while (Math.random() < 0.5) {
            heads++;
        }
        return heads;
    }
}
