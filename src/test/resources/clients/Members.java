import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** Uses fields, methods, constructors and arrays by reflection. */
public class Members extends Client {
    public static char[] run(long seed) throws Throwable {
        return new Members().observe(seed, 400);
    }

    private final Object subject = new Subject.Child();
    private final Object pair = new Subject.Pair(1, List.of());

    @Override
    void step() throws Throwable {
        Object receiver = pick(subject, subject, subject, subject, subject, pair, null);
        switch (below(7)) {
            case 0, 1 -> field(receiver);
            case 2 -> method(receiver);
            case 3 -> constructor();
            case 4 -> unsafe();
            default -> array();
        }
    }

    private void field(Object receiver) {
        Field field = pick((below(8) == 0 ? Subject.Pair.class : Subject.class).getDeclaredFields());
        field.setAccessible(below(2) == 0);
        Object value = value(field.getType());
        String what = field + " " + field.isAccessible() + " " + receiver + " " + show(value) + " ";
        List<Call> reads = List.of(
                () -> field.get(receiver), () -> field.getBoolean(receiver), () -> field.getByte(receiver),
                () -> field.getChar(receiver), () -> field.getShort(receiver), () -> field.getInt(receiver),
                () -> field.getLong(receiver), () -> field.getFloat(receiver), () -> field.getDouble(receiver),
                () -> field.canAccess(receiver), field::getGenericType,
                () -> AtomicIntegerFieldUpdater.newUpdater(Subject.class, field.getName()).get((Subject) subject));
        List<Action> writes = List.of(
                () -> field.setBoolean(receiver, true), () -> field.setByte(receiver, (byte) -1),
                () -> field.setChar(receiver, 'x'), () -> field.setShort(receiver, (short) 2),
                () -> field.setInt(receiver, 16_777_217), () -> field.setLong(receiver, 4),
                () -> field.setFloat(receiver, 0.1f), () -> field.setDouble(receiver, 0.1));
        int read = below(reads.size());
        int write = below(2 * writes.size());
        // Which of two mistakes the JDK reports first is not documented.
        if (receiver == subject == (field.getDeclaringClass() == Subject.class) && receiver != null) {
            act(what + write, write < writes.size() ? writes.get(write) : () -> field.set(receiver, value));
            see(what + read, reads.get(read));
        }
        see(what, reads.get(0));
    }

    private Object[] arguments(Executable member) {
        Class<?>[] types = member.getParameterTypes();
        Object[] arguments = new Object[below(12) == 0 ? 1 : types.length];
        for (int index = 0; index < arguments.length; index++) {
            arguments[index] = index < types.length ? value(types[index]) : "more";
        }
        member.setAccessible(below(2) == 0);
        return arguments.length == 0 && below(2) == 0 ? null : arguments;
    }

    private void method(Object receiver) throws Throwable {
        Method method = pick(
                Subject.class.getMethod("sum", int.class, double.class), Subject.class.getMethod("name", String.class),
                Subject.class.getDeclaredMethod("store", long.class), Subject.class.getDeclaredMethod("hidden"),
                Subject.class.getDeclaredMethod("letter", short.class, Number.class),
                Subject.Shape.class.getMethod("area"), Subject.Shape.class.getMethod("unit"));
        Object[] arguments = arguments(method);
        see(method + " " + receiver + " " + show(arguments), () -> method.invoke(receiver, arguments));
        if (below(20) == 0) {
            see("initialiser", () -> {
                try {
                    return Subject.Broken.class.getDeclaredMethod("get").invoke(null);
                } catch (LinkageError e) {
                    return e.getClass();
                }
            });
        }
    }

    private void constructor() throws Throwable {
        Constructor<?> constructor = pick(
                Subject.class.getConstructor(), Subject.class.getDeclaredConstructor(int.class),
                Subject.class.getDeclaredConstructor(long.class, String.class), Subject.Part.class.getDeclaredConstructor(),
                Subject.Colour.class.getDeclaredConstructor(String.class, int.class));
        Object[] arguments = arguments(constructor);
        see(constructor + " " + show(arguments), () -> constructor.newInstance(arguments));
    }

    private void unsafe() throws Throwable {
        Field hidden = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
        hidden.setAccessible(true);
        sun.misc.Unsafe unsafe = (sun.misc.Unsafe) hidden.get(null);
        Field field = Subject.class.getDeclaredField(pick("j", "j", "shared"));
        long amount = below(3);
        byte[] bytes = {1, 2, 3, 4, 5, 6};
        List<Call> calls = List.of(
                () -> unsafe.getAndAddLong(subject, unsafe.objectFieldOffset(field), amount),
                () -> unsafe.compareAndSwapLong(subject, unsafe.objectFieldOffset(field), 4, amount),
                () -> unsafe.getAndSetLong(unsafe.staticFieldBase(field), unsafe.staticFieldOffset(field), amount),
                () -> unsafe.getInt(bytes, unsafe.arrayBaseOffset(byte[].class) + amount),
                () -> unsafe.getShort(new short[] {4, 5, 6}, unsafe.arrayBaseOffset(short[].class) + amount * unsafe.arrayIndexScale(short[].class)),
                () -> unsafe.objectFieldOffset(Subject.Pair.class.getDeclaredField("left")),
                () -> unsafe.allocateInstance(pick(Subject.class, Subject.Part.class, int[].class)),
                sun.misc.Unsafe::getUnsafe);
        int index = below(calls.size());
        see("unsafe " + index + " " + field, calls.get(index));
    }

    private void array() {
        Class<?> type = pick(TYPES);
        Object array = below(12) == 0 ? pick("none", null) : Array.newInstance(type, 2);
        int index = pick(0, 1, 1, 1, 1, 2, -1);
        Object value = value(type);
        int[] lengths = pick(new int[][] {{}, {2}, {1, 2}, {0, -1}});
        List<Call> reads = List.of(
                () -> Array.get(array, index), () -> Array.getBoolean(array, index), () -> Array.getByte(array, index),
                () -> Array.getChar(array, index), () -> Array.getShort(array, index), () -> Array.getInt(array, index),
                () -> Array.getLong(array, index), () -> Array.getFloat(array, index), () -> Array.getDouble(array, index),
                () -> Array.getLength(array), () -> Array.newInstance(pick(type, void.class, null), lengths),
                () -> Array.newInstance(pick(type, void.class, null), index));
        List<Action> writes = List.of(
                () -> Array.setBoolean(array, index, true), () -> Array.setByte(array, index, (byte) -1),
                () -> Array.setChar(array, index, 'x'), () -> Array.setShort(array, index, (short) 2),
                () -> Array.setInt(array, index, 16_777_217), () -> Array.setLong(array, index, 4),
                () -> Array.setFloat(array, index, 0.1f), () -> Array.setDouble(array, index, 0.1));
        int read = below(reads.size());
        int write = below(2 * writes.size());
        String what = show(array) + " at " + index + " " + show(value) + " " + show(lengths) + " ";
        act(what + write, write < writes.size() ? writes.get(write) : () -> Array.set(array, index, value));
        see(what + read, reads.get(read));
    }
}
