import java.util.Random;

/** Morris's sequential counter: it stores about log2 of the count. */
public class Morris {
    public static long run(int n) {
        Random random = new Random();
        int level = 0;
        for (int done = 0; done < n; done++) {
            if (random.nextDouble() < 1.0 / (1L << level)) {
                level++;
            }
        }
        return (1L << level) - 1;
    }
}
