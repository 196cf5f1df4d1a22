import java.util.Iterator;
import java.util.ServiceLoader;

/** Goes through the providers of a service, of which some cannot be made. */
public class Services extends Client {
    public static char[] run(long seed) throws Throwable {
        made = 0;
        return new Services().observe(seed, 100);
    }

    private static int made;

    public abstract static class Service {
        private final int number = made++;

        @Override
        public String toString() {
            return getClass().getName() + number;
        }
    }

    public static class First extends Service {}

    public static class Second extends Service {}

    public static class Failing extends Service {
        public Failing() {
            throw new IllegalStateException();
        }
    }

    public static class Closed extends Service {
        Closed() {}
    }

    private ServiceLoader<Service> loader = ServiceLoader.load(Service.class, Services.class.getClassLoader());
    private Iterator<Service> iterator = loader.iterator();

    @Override
    void step() {
        switch (below(16)) {
            case 0 -> loader.reload();
            case 1, 2 -> iterator = loader.iterator();
            case 3 -> see("first", loader::findFirst);
            case 4 -> see("platform", () -> ServiceLoader.load(Service.class, ClassLoader.getPlatformClassLoader()).findFirst());
            case 5, 6, 7 -> see("has " + made, iterator::hasNext);
            default -> see("next " + made, iterator::next);
        }
    }
}
