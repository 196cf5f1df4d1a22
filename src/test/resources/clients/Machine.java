import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.security.AccessController;
import java.security.PrivilegedExceptionAction;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Uses what stands for the machine: System, Runtime, Math, references, strings and exceptions. */
public class Machine extends Client {
    public static char[] run(long seed) throws Throwable {
        Machine machine = new Machine();
        try {
            return machine.observe(seed, 300);
        } finally {
            System.clearProperty("client.key");
            Runtime.getRuntime().removeShutdownHook(machine.hook);
        }
    }

    /** An array that other threads could reach is copied element by element. */
    private static final Object[] SHARED = new Object[1];

    private final Thread hook = new Thread();
    private final Object kept = "kept";
    private Reference<Object> reference = new WeakReference<>(kept);

    private Object array() {
        return pick(new int[] {1, 2, 3}, new int[] {4, 5, 6}, new long[3], new Object[] {"a", 1, "c"}, new String[3], "none", null);
    }

    @Override
    void step() {
        Object source = array();
        Object target = pick(source, array());
        int from = pick(0, 0, 1, 3, -1);
        int to = pick(0, 0, 1, 4);
        int length = pick(0, 2, 2, 3, -1);
        String key = pick("client.key", "client.key", "", null);
        double x = pick(0.0, -0.0, 0.5, -2.5, 0.49999999999999994, 8388609.0, 1e300, -1e10, Double.NaN, 1234.5678);
        double y = pick(0.0, -0.0, 2.0, Double.NaN);
        String text = pick("", "Aa", "é", "世界", "\ud800");
        Locale locale = pick(Locale.ROOT, Locale.US, Locale.ENGLISH);
        Exception exception = pick(new Exception(text), new IllegalStateException(new Error("inner")));
        List<Call> calls = List.of(
                () -> {
                    see("copy " + show(source) + show(target) + from + to + length, () -> {
                        System.arraycopy(source, from, target, to, length);
                        return "";
                    });
                    return target;
                },
                () -> {
                    int[] own = {1, 2, 3, 4, 5, 6, 7};
                    SHARED[0] = own;
                    System.arraycopy(own, from, own, to, length);
                    return own;
                },
                () -> System.getProperty(key, "otherwise"),
                () -> System.setProperty(key, pick(text, null)),
                () -> System.clearProperty(key),
                () -> System.getenv(pick("NO_SUCH_VARIABLE", null)),
                () -> {
                    PrintStream old = System.out;
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    System.setOut(new PrintStream(bytes));
                    System.out.print(length);
                    exception.setStackTrace(new StackTraceElement[0]);
                    if (exception.getCause() == null && text.isEmpty()) {
                        exception.printStackTrace(System.out);
                    }
                    System.setOut(old);
                    return bytes.toString().strip() + (System.out == System.err);
                },
                () -> {
                    Runtime.getRuntime().addShutdownHook(pick(hook, null));
                    return "added";
                },
                () -> Runtime.getRuntime().removeShutdownHook(pick(hook, null)),
                () -> new Object[] {Math.abs(x), Math.abs((float) x), Math.signum(x), Math.round(x), Math.round((float) x)},
                () -> new Object[] {Math.floor(x), Math.ceil(x), Math.rint(x), Math.sqrt(x), Math.min(x, y), Math.max((float) x, (float) y)},
                () -> new Object[] {StrictMath.log(x), StrictMath.sin(x), StrictMath.pow(x, y), StrictMath.atan2(x, y), StrictMath.expm1(x)},
                () -> new Object[] {Double.doubleToLongBits(x), Float.intBitsToFloat(Float.floatToIntBits((float) x) ^ 1 << 31)},
                () -> new Object[] {(text + length).hashCode(), (text + "").intern() == text},
                () -> new Object[] {
                    Arrays.mismatch(new long[] {1, 2, from, 4}, new long[] {1, 2, to, 4}),
                    Arrays.compare(new long[] {9, 1, from, 4}, 1, 4, new long[] {1, to, 4}, 0, 3),
                    Arrays.equals(new double[] {1, x, from}, new double[] {1, y, to}),
                    Arrays.mismatch(new double[] {1, y, from}, new double[] {1, y, to}),
                    Arrays.mismatch(new float[] {1, (float) y, 2, from}, new float[] {1, (float) y, 2, to}),
                    Arrays.mismatch(new int[] {1, 2, from}, new int[] {1, 2, to}),
                    Arrays.mismatch(("123456789" + from).toCharArray(), ("123456789" + to).toCharArray())
                },
                () -> new Object[] {reference.get(), reference.refersTo(kept), reference.refersTo(null)},
                () -> {
                    reference.clear();
                    return reference.get();
                },
                () -> (reference = pick(new SoftReference<>(kept), new WeakReference<>(kept))).get(),
                () -> AccessController.doPrivileged((PrivilegedExceptionAction<Object>) () -> {
                    if (length > 0) {
                        throw exception;
                    }
                    return text;
                }),
                () -> new DecimalFormat(pick("#,##0.00", "0.#E0", "#%", "#‰"), DecimalFormatSymbols.getInstance(locale)).format(x),
                () -> String.format(locale, "%.2f %d", x, length),
                () -> Level.parse(pick("INFO", "700")) + " " + Logger.getLogger("client").getHandlers().length,
                () -> new Object[] {exception.getMessage(), exception.toString()},
                () -> {
                    Logger.getLogger("client").log(Level.FINEST, text);
                    return Logger.getLogger("client").isLoggable(Level.FINE);
                });
        int index = below(calls.size());
        see(index + " " + key + " " + x + " " + y, calls.get(index));
    }
}
