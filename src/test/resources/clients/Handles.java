import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** Looks up handles, and calls them with types that fit, that convert, and that do neither. */
public class Handles extends Client {
    public static char[] run(long seed) throws Throwable {
        return new Handles().observe(seed, 300);
    }

    private final Subject<?> it = new Subject<String>();

    @Override
    void step() throws Throwable {
        MethodHandles.Lookup own = MethodHandles.lookup();
        MethodHandles.Lookup lookup = pick(own, own, own, MethodHandles.privateLookupIn(Subject.class, own), MethodHandles.publicLookup());
        switch (below(6)) {
            case 0, 1 -> field(lookup);
            case 2 -> element();
            default -> method(lookup);
        }
    }

    private void field(MethodHandles.Lookup lookup) throws Throwable {
        String name = pick("z", "b", "c", "s", "i", "j", "f", "d", "any", "text", "box", "fixed", "secret", "shared");
        Class<?> type = below(12) == 0 ? pick(TYPES) : Subject.class.getDeclaredField(name).getType();
        boolean isStatic = name.equals("shared") == (below(12) > 0);
        boolean isExact = below(8) == 0;
        Object value = value(type);
        Object receiver = pick(it, "other", null);
        int index = below(20);
        see(lookup.lookupClass() + name + " " + type + isStatic + isExact + " " + show(value) + " " + index, () -> {
            VarHandle found = isStatic ? lookup.findStaticVarHandle(Subject.class, name, type) : lookup.findVarHandle(Subject.class, name, type);
            VarHandle h = isExact ? found.withInvokeExactBehavior() : found;
            return List.<Call>of(
                    () -> h.get(it), () -> (int) h.getVolatile(it), () -> (long) h.getAcquire(it), () -> (float) h.get(it),
                    () -> (Number) h.get(it), () -> (char) h.get(it), () -> (String) h.get(it), () -> h.get(receiver),
                    () -> h.getAndSet(it, value), () -> h.getAndAdd(it, value), () -> h.getAndBitwiseXor(it, value),
                    () -> (double) h.getAndAdd(it, (byte) 100), () -> h.getAndSet(it, 16_777_217), () -> h.getAndSet(it, 'q'),
                    () -> h.compareAndSet(it, h.get(it), value), () -> h.compareAndExchange(it, 7, 1000),
                    () -> h.getAndSet(it, 5) + " " + (h.get(it) == (Object) 5), () -> h.getAndAdd(2), () -> h.get(),
                    () -> {
                        h.setRelease(it, value);
                        return h.varType();
                    }).get(index).make();
        });
    }

    private void element() {
        Class<?> type = pick(TYPES);
        Object array = java.lang.reflect.Array.newInstance(type == Object.class ? String.class : type, 2);
        Object value = value(type);
        int at = pick(0, 1, 1, 1, 2, -1);
        byte[] bytes = {1, 2, 3, -4, 5};
        ByteOrder order = pick(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN);
        Class<?> view = pick(short[].class, char[].class, int[].class, long[].class, byte[].class, int.class);
        VarHandle h = MethodHandles.arrayElementVarHandle(type.arrayType());
        List<Call> calls = List.of(
                () -> h.getAndSet(array, 1, value) + show(array), () -> h.get(array, (Object) at), () -> h.get(array, (short) at),
                () -> h.get(array, (long) at), () -> h.get(bytes, at), () -> MethodHandles.byteArrayViewVarHandle(view, order).get(bytes, at),
                () -> {
                    MethodHandles.byteArrayViewVarHandle(view, order).set(bytes, at, (short) -300);
                    return bytes;
                });
        int index = below(calls.size());
        see(type + " " + at + " " + show(value) + " " + view + " " + index, calls.get(index));
        see("widened", () -> {
            h.set(array, 0, 16_777_217);
            return (double) h.get(array, 0);
        });
    }

    private void method(MethodHandles.Lookup lookup) {
        int which = below(7);
        String name = new String[] {"sum", "name", "store", "letter", "hidden", "none", "<init>"}[which];
        Class<?>[] parameters = new Class<?>[][] {{int.class, double.class}, {String.class}, {long.class}, {short.class, Number.class}, {}, {}, {long.class, String.class}}[which];
        Class<?> result = below(12) == 0 ? pick(TYPES) : new Class<?>[] {double.class, Object.class, void.class, char.class, int.class, int.class, void.class}[which];
        boolean isStatic = which == 0 == (below(12) > 0);
        boolean reflects = below(4) == 0;
        Object first = value(parameters.length > 0 ? parameters[0] : int.class);
        // Which of two mistakes the JDK reports first is not documented, so only a cast can fail here.
        Object second = first == null ? null : which == 6 ? pick("text", null) : pick(2.5, 3, "text");
        Class<?> changed = pick(TYPES);
        int index = below(12);
        see(lookup.lookupClass() + name + " " + result + isStatic + reflects + " " + show(first) + " " + show(second) + " " + changed + " " + index, () -> {
            MethodType shape = MethodType.methodType(result, parameters);
            MethodHandle h = which == 6 ? lookup.findConstructor(Subject.class, shape)
                    : reflects ? lookup.unreflect(Subject.class.getDeclaredMethod(name, parameters))
                    : isStatic ? lookup.findStatic(Subject.class, name, shape) : lookup.findVirtual(Subject.class, name, shape);
            Object[] all = which == 0 || which == 6 ? new Object[] {first, second} : java.util.Arrays.copyOf(new Object[] {it, first, second}, parameters.length + 1);
            see("exact", () -> h.invokeExact(all[0], all[all.length - 1]));
            return List.<Call>of(
                    h::type, () -> h.invokeWithArguments(all), () -> h.invoke(first, second), () -> h.invoke(it, first),
                    () -> (double) h.invokeExact(1, 2.5), () -> h.invokeExact(it, "text"), () -> (double) h.invoke('a', 3L),
                    () -> (int) h.invoke(it, 3), () -> (long) h.invoke(it, (byte) 2, 4), () -> (int) h.invokeExact(it),
                    () -> h.asType(h.type().changeReturnType(changed)).invokeWithArguments(all),
                    () -> h.asType(h.type().changeParameterType(all.length - 1, changed)).invokeWithArguments(all))
                    .get(index).make();
        });
    }
}
