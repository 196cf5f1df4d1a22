import java.lang.reflect.Array;
import java.util.Arrays;

/** Makes random calls, and keeps a line on what each has given or thrown. */
abstract class Client {
    interface Call {
        Object make() throws Throwable;
    }

    interface Action {
        void run() throws Throwable;
    }

    static final Class<?>[] TYPES = {
        boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class,
        Object.class, String.class, Integer.class, Number.class, int[].class
    };

    private final StringBuilder lines = new StringBuilder();
    private long state;

    abstract void step() throws Throwable;

    final char[] observe(long seed, int steps) throws Throwable {
        state = seed;
        for (int done = 0; done < steps; done++) {
            step();
        }
        return lines.toString().toCharArray();
    }

    final int below(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state >>> 33) % bound);
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[below(choices.length)];
    }

    final Object value() {
        return pick(true, (byte) -3, 'c', (short) 300, 7, 16_777_217, 1L << 40, 1.5f, -2.25, "text", null, new int[] {1});
    }

    /** Most often one of the type. */
    final Object value(Class<?> type) {
        int index = Arrays.asList(TYPES).indexOf(type);
        return index < 0 || below(4) == 0
                ? value()
                : new Object[] {true, (byte) 5, 'd', (short) 6, 7, 8L, 0.5f, 0.25, "any", "s", 9, 2.5, new int[0]}[index];
    }

    final void see(Object what, Call call) {
        String seen;
        try {
            seen = show(call.make());
        } catch (Throwable thrown) {
            // JDK 17 and 25 differ in the causes of these, and neither documents them.
            boolean hasCause = thrown.getCause() != null && !(thrown instanceof IllegalArgumentException
                    || thrown instanceof IllegalAccessException || thrown instanceof UnsupportedOperationException);
            seen = "throws " + thrown.getClass().getName() + (hasCause ? " of " + thrown.getCause().getClass() : "");
        }
        lines.append(what).append(": ").append(seen).append('\n');
    }

    final void act(Object what, Action action) {
        see(what, () -> {
            action.run();
            return "done";
        });
    }

    static String show(Object value) {
        if (value == null || !value.getClass().isArray()) {
            return value + (value instanceof Number ? value.getClass().getSimpleName() : "");
        }
        StringBuilder text = new StringBuilder(value.getClass().getSimpleName());
        for (int index = 0; index < Array.getLength(value); index++) {
            text.append(' ').append(show(Array.get(value, index)));
        }
        return text.toString();
    }

    static Object[] sorted(Object[] members) {
        String[] texts = new String[members.length];
        Arrays.setAll(texts, index -> members[index].toString());
        Arrays.sort(texts);
        return texts;
    }
}
