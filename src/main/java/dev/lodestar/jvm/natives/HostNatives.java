package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;
import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Backtrace;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Formatter;
import java.util.IllegalFormatException;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods of {@code Host}. That class says what each does. */
final class HostNatives {
    private static final Natives HOST = Natives.of(Models.PACKAGE + "host/Host");
    private static final String THROWABLE = "java/lang/Throwable";
    private static final int MAX_CAUSES = 16;

    /** The exceptions, each with its message, that Lodestar words as HotSpot does. */
    private static final Pattern SAME_WORDS = Pattern.compile(
            ".*/(Arithmetic|NegativeArraySize|ClassNotFound|InvocationTarget|UndeclaredThrowable|PrivilegedAction)Exception .*"
                    + "|.*/ExceptionInInitializerError .*|.*/ArrayStoreException \\S+|.* current thread is not owner"
                    + "|.* Index -?\\d+ out of bounds for length \\d+|.* Could not initialize class .*");

    /** The classes whose {@code toString} neither fails nor looks at anything that changes. */
    private static final Pattern PLAIN = Pattern.compile(
            "java/lang/(String|StringBuilder|Boolean|Character|Byte|Short|Integer|Long|Float|Double|Enum|Class|Throwable)"
                    + "|java/util/(Locale|logging/Level)");

    private static final Map<String, Object> SAMPLES = Stream.<Object>of(
                    "", false, ' ', (byte) 0, (short) 0, 0, 0L, 0f, 0d)
            .collect(Collectors.toMap(sample -> sample.getClass().getName(), sample -> sample));

    private HostNatives() {}

    static void define() {
        VM.constant("javaVersion", Word.of(Runtime.version().feature()));
        HOST.define("timeZones", thread -> {
            Path file = Path.of(System.getProperty("java.home"), "lib", "tzdb.dat");
            try {
                return thread.world.image().bytes(Files.readAllBytes(file));
            } catch (IOException e) {
                throw thread.unsupported("the JDK's time zones cannot be read from " + file);
            }
        });
        Natives.of("java/util/TimeZone").define("getSystemTimeZoneID", thread -> {
            thread.assume(Assumption.FIXED_ENVIRONMENT);
            return thread.string("UTC");
        });
        HOST.define("assumeIfCalledThrough", thread -> {
            String classes = thread.text(thread.operand(0));
            return assumeIf(
                    thread,
                    Assumption.named(thread.text(thread.operand(1))),
                    () -> isCalledByProgram(thread, method -> method.owner.name.matches(classes)));
        });
        HOST.define(
                "orRefusing",
                thread -> Null.is(thread.operand(0))
                        ? thread.world.image().singleton(thread.linker().refusing(thread.type(1)))
                        : thread.operand(0));
        HOST.define("hasOtherWords", thread -> Word.of(!isWrapping(thread) && hasOtherWords(thread)));
        HOST.define(
                "drop",
                thread -> assumeIf(thread, Assumption.NO_OUTPUT, () -> !isPlain(thread, thread.operand(0), true)));
        HOST.define("dropFormat", thread -> assumeIf(thread, Assumption.NO_OUTPUT, () -> mayFail(thread)));
    }

    /** Tests only until the assumption is listed, since a look at the stack is slow. */
    static Value assumeIf(RunningThread thread, Assumption assumption, BooleanSupplier isReached) {
        if (!thread.world.assumed().contains(assumption) && isReached.getAsBoolean()) {
            thread.assume(assumption);
        }
        return Compound.UNIT;
    }

    static boolean isCalledByProgram(RunningThread thread, Predicate<JvmMethod> isPassedOver) {
        return JavaFrames.isCalledByProgram(thread.caller.sites(JavaFrames.MAX_FRAMES), isPassedOver);
    }

    /** Whether the message is only going into that of an exception that has this one as its cause. */
    private static boolean isWrapping(RunningThread thread) {
        return thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                .skip(1)
                .map(JavaFrames::methodOf)
                .takeWhile(method -> method != null && method.owner.isJdk && method.owner.isSubtypeOf(THROWABLE))
                .anyMatch(method -> method.name.equals("<init>"));
    }

    /** An exception is Lodestar's if the innermost frame of its trace is. */
    private static boolean hasOtherWords(RunningThread thread) {
        JvmClass throwable = thread.linker().load(THROWABLE);
        Value exception = thread.operand(0);
        for (int count = 0; count < MAX_CAUSES; count++) {
            Value[] parts = thread.objects.parts(exception);
            Value message = parts[throwable.slot("detailMessage")];
            Value cause = parts[throwable.slot("cause")];
            boolean isOurs = parts[throwable.slot("backtrace")] instanceof Backtrace trace
                    && trace.sites.stream()
                            .map(JavaFrames::methodOf)
                            .filter(method -> method != null && !method.owner.name.equals("java/util/Objects"))
                            .limit(1)
                            .anyMatch(method -> method.isHidden && method.owner.isJdk);
            boolean hasCause = !Null.is(cause) && !cause.equals(exception);
            String text = Null.is(message) || !(isOurs || hasCause) ? "" : thread.text(message);
            if (isOurs
                    && !SAME_WORDS
                            .matcher(thread.objects.typeOf(exception).name + " " + text)
                            .matches()) {
                return true;
            } else if (!hasCause
                    || !text.startsWith(thread.objects.typeOf(cause).javaName())) {
                return false;
            }
            exception = cause;
        }
        return true;
    }

    private static boolean isPlain(RunningThread thread, Value value, boolean mayBeList) {
        if (Null.is(value)) {
            return true;
        }
        JvmClass type = thread.objects.typeOf(value);
        if (type.component != null) {
            return type.component.isPrimitive()
                    || (mayBeList && elements(thread, value).allMatch(element -> isPlain(thread, element, false)));
        }
        return PLAIN.matcher(requireNonNull(type.resolve("toString()Ljava/lang/String;")).owner.name)
                        .matches()
                && Stream.of("getMessage", "getLocalizedMessage", "getCause")
                        .map(name -> type.resolve(
                                name + "()Ljava/lang/" + (name.equals("getCause") ? "Throwable;" : "String;")))
                        .allMatch(method -> !type.isSubtypeOf(THROWABLE) || requireNonNull(method).owner.isJdk);
    }

    /** Tries the format on the host, with other values of the same classes. */
    private static boolean mayFail(RunningThread thread) {
        if (Null.is(thread.operand(0)) || Null.is(thread.operand(1))) {
            return true;
        }
        Object[] samples = elements(thread, thread.operand(1))
                .map(value -> Null.is(value)
                        ? null
                        : SAMPLES.getOrDefault(thread.objects.typeOf(value).javaName(), ""))
                .toArray();
        try {
            new Formatter(Locale.ROOT).format(thread.text(thread.operand(0)), samples);
            return false;
        } catch (IllegalFormatException e) {
            return true;
        }
    }

    private static Stream<Value> elements(RunningThread thread, Value array) {
        return Stream.of(thread.objects.parts(array)).skip(JvmClass.FIRST_SLOT);
    }
}
