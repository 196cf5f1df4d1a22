package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The properties that a scenario sees. They are the same on every host, but for the version of Java. */
final class SystemProperties {
    static final Properties ALL = new Properties();

    static {
        set("en", "user.language");
        set("US", "user.country");
        set("\n", "line.separator");
        set("/", "file.separator", "java.home", "user.home", "user.dir", "java.io.tmpdir");
        set(":", "path.separator");
        set("Linux", "os.name");
        set(
                "UTF-8",
                "file.encoding",
                "native.encoding",
                "sun.jnu.encoding",
                "stdin.encoding",
                "stdout.encoding",
                "stderr.encoding");
        set("Lodestar", "java.vm.name", "java.vendor", "java.vm.vendor", "os.arch", "os.version", "user.name");

        set(Vm.hostProperty("java.version"), "java.version");
        set(Vm.hostProperty("java.specification.version"), "java.specification.version");
    }

    private SystemProperties() {}

    /** Notes it if the program has read a property that a JVM would take from its machine. */
    static @Nullable String seen(String key, @Nullable String value) {
        String group = key.substring(0, key.indexOf('.') + 1);
        boolean isStandard = " java. jdk. sun. os. user. file. path. line. native. stdin. stdout. stderr. "
                .contains(" " + group + " ");
        if (isStandard && !key.equals("java.version") && !key.equals("java.specification.version")) {
            Host.assumeIfCalledThrough("java/lang/(Integer|Long|Boolean)", "fixed-environment");
        }
        return value;
    }

    private static void set(String value, String... keys) {
        for (String key : keys) {
            ALL.setProperty(key, value);
        }
    }
}
