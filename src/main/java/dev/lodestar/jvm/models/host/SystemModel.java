package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Support;
import dev.lodestar.jvm.models.Vm;
import dev.lodestar.jvm.models.random.ClockReadings;
import java.io.PrintStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Output is dropped, clocks stand still, and the host's properties and environment are not seen. */
@Vm.Whole
final class SystemModel {
    static PrintStream out = Vm.dropped(PrintStream.class);
    static PrintStream err = (PrintStream) Vm.allocateLike(out);

    private SystemModel() {}

    static void setOut(PrintStream stream) {
        out = stream;
    }

    static void setErr(PrintStream stream) {
        err = stream;
    }

    static System.Logger getLogger(String name) {
        return Vm.dropped(System.Logger.class);
    }

    static long nanoTime() {
        return ClockReadings.nanoTime();
    }

    static long currentTimeMillis() {
        return ClockReadings.currentTimeMillis();
    }

    static int identityHashCode(@Nullable Object object) {
        return object == null ? 0 : Support.identityHash(object);
    }

    static void arraycopy(Object source, int from, Object target, int to, int length) {
        Class<?> read = source.getClass().getComponentType();
        Class<?> written = target.getClass().getComponentType();
        if (read == null || written == null || ((read.isPrimitive() || written.isPrimitive()) && read != written)) {
            throw new ArrayStoreException("arraycopy: type mismatch");
        }
        if (from < 0 || to < 0 || length < 0 || length > Vm.length(source) - from || length > Vm.length(target) - to) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: out of bounds");
        }
        if (!written.isAssignableFrom(read) || !Vm.copyAtOnce(source, from, target, to, length)) {
            boolean goesDown = source.equals(target) && to > from;
            for (int done = 0; done < length; done++) {
                int offset = goesDown ? length - 1 - done : done;
                Vm.set(target, to + offset, Vm.get(source, from + offset));
            }
        }
    }

    static Properties getProperties() {
        noteEnvironment();
        return SystemProperties.ALL;
    }

    static @Nullable String getProperty(String key) {
        return SystemProperties.seen(key, SystemProperties.ALL.getProperty(checked(key)));
    }

    static String getProperty(String key, String otherwise) {
        String value = getProperty(key);
        return value == null ? otherwise : value;
    }

    static @Nullable String setProperty(String key, String value) {
        return SystemProperties.seen(key, (String) SystemProperties.ALL.setProperty(checked(key), value));
    }

    static @Nullable String clearProperty(String key) {
        return SystemProperties.seen(key, (String) SystemProperties.ALL.remove(checked(key)));
    }

    private static String checked(String key) {
        if (key.isEmpty()) {
            throw new IllegalArgumentException("the key is empty");
        }
        return key;
    }

    static @Nullable String getenv(String name) {
        return getenv().get(Objects.requireNonNull(name));
    }

    static Map<String, String> getenv() {
        noteEnvironment();
        return Collections.unmodifiableMap(new HashMap<>());
    }

    static String lineSeparator() {
        noteEnvironment();
        return "\n";
    }

    private static void noteEnvironment() {
        Host.assumeIfCalledThrough(
                "java/util/Formatter.*|java/lang/String|java/io/.*(Writer|Stream)", "fixed-environment");
    }

    static @Nullable Object getSecurityManager() {
        return null;
    }

    static void gc() {
        Vm.assume("no-garbage-collection");
    }
}
