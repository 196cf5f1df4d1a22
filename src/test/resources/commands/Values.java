import java.util.Arrays;
import java.util.List;

/** Params and results of each kind, and two results that are refused. */
public class Values {
    enum Side {
        LEFT,
        RIGHT
    }

    record Both(Side side, double[] reals, List<Object> rest) {}

    static Both run(Side side, double p, boolean on, long big) {
        return new Both(side, new double[] {p}, Arrays.asList(on, big, null, 'a'));
    }

    static String text() {
        return "";
    }

    static double infinity() {
        return 1.0 / 0;
    }
}
