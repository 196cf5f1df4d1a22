import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** An annotation names an enum whose initialiser has an effect, and reads that annotation. */
public class Annotated {
    static int initialised;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Uses {
        Mode value();
    }

    enum Mode {
        SLOW,
        FAST;

        static final Uses SEEN = read();

        static {
            initialised++;
        }
    }

    @Uses(Mode.FAST)
    static class Task {}

    static Uses read() {
        return Task.class.getAnnotation(Uses.class);
    }

    public static boolean alone() {
        return initialised == 0 && read().value().ordinal() == 1 && initialised == 1 && read() == read();
    }

    public static boolean besideTheInitialiser() throws InterruptedException {
        Thread other = new Thread(() -> Mode.SEEN.value());
        other.start();
        Mode mode = read().value();
        other.join();
        return mode == Mode.SEEN.value() && initialised == 1;
    }
}
