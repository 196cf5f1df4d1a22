import java.util.concurrent.ThreadLocalRandom;

/** A static field, a field and a variable that all grow without end. */
public class Retry {
    static int attempts;
    long total;

    public static long run() {
        Retry retry = new Retry();
        int mine = 0;
        while (ThreadLocalRandom.current().nextBoolean()) {
            attempts++;
            retry.total++;
            mine++;
        }
        return retry.total + mine;
    }
}
