/** Each entry works through a long array 300 times, with few calls and loop turns. */
public class Arrays300 {
    public static int copying() {
        int[] big = new int[10_000];
        for (int round = 0; round < 300; round++) {
            System.arraycopy(big, 0, big, 1, big.length - 1);
        }
        return big[0];
    }

    public static int allocating() {
        int total = 0;
        for (int round = 0; round < 300; round++) {
            total += new long[10_000].length;
        }
        return total;
    }

    public static int cloning() {
        int[] big = new int[10_000];
        for (int round = 0; round < 300; round++) {
            big = big.clone();
        }
        return big[0];
    }
}
