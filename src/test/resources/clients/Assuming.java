import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Logger;

/** Each case reaches one difference from a JVM, or comes close to one. */
public class Assuming {
    enum Case {
        PROCESSORS, HOOK, WEAK, WEAK_MAP, FINALIZER, TRACE, PRINTED_TRACE, NULL_MESSAGE, WRAPPED_MESSAGE,
        WRAPPED_ONLY, SAME_MESSAGE, PROPERTY, OWN_PROPERTY, ENVIRONMENT, LOCALE, ZONE, LEVEL, PRINTED_OBJECT,
        BAD_FORMAT, PRINTED_TEXT, LOGARITHM, EXACT_MATH, CLOSED_PACKAGE, METHODS, ONE_METHOD, INTERN, LITERAL,
        PLAIN, FILE, LOOPBACK, RESOURCE, MODELLED_FIELD
    }

    static class Finalized {
        static int count;

        @Override
        protected void finalize() {
            count++;
        }
    }

    private static Exception thrownBy(Runnable failing) {
        try {
            failing.run();
            return null;
        } catch (RuntimeException e) {
            return e;
        }
    }

    public static boolean run(Case chosen) throws Exception {
        String which = chosen.name();
        int[] none = null;
        Object seen = switch (chosen) {
            case PROCESSORS -> Runtime.getRuntime().availableProcessors();
            case HOOK -> thrownBy(() -> Runtime.getRuntime().addShutdownHook(new Thread("hook")));
            case WEAK -> new WeakReference<>(which);
            case WEAK_MAP -> new WeakHashMap<>().put(which, 1);
            case FINALIZER -> new Finalized();
            case TRACE -> new Error().getStackTrace();
            case PRINTED_TRACE -> thrownBy(() -> new Error().printStackTrace(new PrintWriter(new StringWriter())));
            case NULL_MESSAGE -> thrownBy(() -> none[0]++).getMessage();
            case WRAPPED_MESSAGE -> new Error(thrownBy(() -> none[0]++)).getMessage();
            case WRAPPED_ONLY -> new Error(thrownBy(() -> none[0]++));
            case SAME_MESSAGE -> thrownBy(() -> (new int[0])[0]++).getMessage() + new Error("own").getMessage();
            case PROPERTY -> System.getProperty("os.name");
            case OWN_PROPERTY -> Integer.getInteger("acme.size");
            case ENVIRONMENT -> System.getenv("HOME");
            case LOCALE -> "i".toUpperCase();
            case ZONE -> ZoneId.systemDefault();
            case LEVEL -> Logger.getLogger("a").isLoggable(java.util.logging.Level.INFO);
            case PRINTED_OBJECT -> thrownBy(() -> System.out.println(new ArrayList<>()));
            case BAD_FORMAT -> System.out.printf("%d", "text");
            case PRINTED_TEXT -> thrownBy(() -> {
                System.out.printf("%d %s%n", 1, which).println(2);
                Logger.getLogger("a").info(which);
                new Error().printStackTrace();
            });
            case LOGARITHM -> Math.log(3);
            case EXACT_MATH -> Math.sqrt(3) + Math.pow(2, -3) + Math.pow(10, 3) + StrictMath.log(3);
            case CLOSED_PACKAGE -> ArrayList.class.getDeclaredField("size").trySetAccessible();
            case METHODS -> Assuming.class.getDeclaredMethods();
            case ONE_METHOD -> List.class.getMethod("size").invoke(List.of()) + "" + Assuming.class.getDeclaredFields().length;
            case INTERN -> new String(which).intern();
            case LITERAL -> "literal".intern();
            case PLAIN -> plain();
            case FILE -> new java.io.FileInputStream(new java.io.File("tzdb.dat"));
            case LOOPBACK -> InetAddress.getLoopbackAddress();
            case RESOURCE -> Assuming.class.getClassLoader().getResource("none");
            case MODELLED_FIELD -> {
                Field seed = java.util.Random.class.getDeclaredField("seed");
                seed.setAccessible(true);
                yield seed.get(new java.util.Random(1));
            }
        };
        return seen != null;
    }

    private static Object plain() throws Exception {
        Map<String, Integer> counts = new ConcurrentHashMap<>();
        ReentrantLock lock = new ReentrantLock();
        ExecutorService pool = Executors.newFixedThreadPool(1);
        Thread thread = new Thread(() -> counts.merge("a", 1, Integer::sum));
        thread.start();
        thread.join();
        pool.submit(() -> {
            lock.lock();
            counts.put("b" + ThreadLocal.withInitial(() -> 1).get(), 2);
            lock.unlock();
        }).get();
        pool.shutdown();
        return counts;
    }
}
