import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.IntSupplier;

/** Makes proxies, and calls them with handlers that give or throw anything. */
public class Proxies extends Client {
    public static char[] run(long seed) throws Throwable {
        return new Proxies().observe(seed, 150);
    }

    public interface Source {
        long read(int at, char mode) throws IOException;

        default Object name() {
            return "default";
        }

        @Override
        String toString();
    }

    interface Named extends Source {
        @Override
        String name();

        void close() throws Exception;
    }

    public interface Quiet {
        long read(int at, char mode);
    }

    public interface Clashing {
        int read(int at, char mode);
    }

    private String told;

    @Override
    void step() {
        Class<?>[] types = new Class<?>[1 + below(2)];
        for (int index = 0; index < types.length; index++) {
            types[index] = pick(Source.class, Source.class, Named.class, Named.class, Quiet.class, Clashing.class,
                    IntSupplier.class, Subject.Sum.class, String.class);
        }
        ClassLoader loader = below(8) == 0 ? null : Proxies.class.getClassLoader();
        Object answer = pick(3L, 3L, 4, "text", true, null, new IOException(), new Exception(), new IllegalStateException(), new Error());
        InvocationHandler handler = below(20) == 0 ? null : (self, method, arguments) -> {
            told = method + show(arguments);
            if (answer instanceof Throwable thrown) {
                throw thrown;
            }
            return answer;
        };
        int index = below(9);
        told = "nothing";
        see(show(types) + (loader == null) + " " + answer + " " + index, () -> {
            Object proxy = Proxy.newProxyInstance(loader, types, handler);
            Class<?> type = proxy.getClass();
            return List.<Call>of(
                    () -> ((Source) proxy).read(1, 'r'), () -> ((Source) proxy).read(2, 'w'), () -> ((Source) proxy).name(),
                    () -> ((IntSupplier) proxy).getAsInt(), () -> proxy.toString(), () -> proxy.equals("other"), () -> proxy.hashCode(),
                    () -> {
                        ((Named) proxy).close();
                        return ((Named) proxy).name();
                    },
                    () -> new Object[] {
                        Proxy.isProxyClass(type), Proxy.isProxyClass(Proxy.class), Proxy.getInvocationHandler(proxy) == handler,
                        type.getInterfaces(), type.getClassLoader() == loader, type.getModifiers(),
                        type == Proxy.newProxyInstance(loader, types, handler).getClass()
                    }).get(index).make();
        });
        see("the handler", () -> told);
    }
}
