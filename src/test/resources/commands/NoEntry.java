/** Its `run` is not static. */
public class NoEntry {
    static int racy() {
        return 1;
    }

    int run() {
        return 1;
    }
}
