import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedElement;
import java.util.List;

/** Reads the annotations of classes and members. */
public class Annotations extends Client {
    public static char[] run(long seed) throws Throwable {
        return new Annotations().observe(seed, 60);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @interface Rich {
        long big() default 1L << 40;

        String text() default "é世";

        Class<?> type() default int[].class;

        Subject.Colour colour() default Subject.Colour.RED;

        double[] reals() default {0.5, -1};

        Tag tag() default @Tag('t');
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Repeatable(Tags.class)
    @interface Tag {
        char value();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tags {
        Tag[] value();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    @interface Use {
        float value() default 1.5f;
    }

    @interface Unseen {}

    @Rich(big = 2, colour = Subject.Colour.GREEN)
    @Tag('b')
    @Unseen
    static class Base {
        @Tag('x')
        @Tag('y')
        @Use String field;

        @Rich
        Base() {}

        @Rich(text = "m", type = Base.class, reals = {})
        @Deprecated
        void method(@Tag('p') int first, int second) {}
    }

    static class Heir extends Base {}

    @Rich
    static class Own extends Base {}

    record Point(@Tag('c') int x) {}

    private static Object describe(Annotation[] all) {
        Object[] seen = new Object[all.length];
        for (int index = 0; index < all.length; index++) {
            // The order of the members in toString depends on that of getDeclaredMethods.
            seen[index] = all[index] instanceof Rich rich
                    ? new Object[] {rich.big(), rich.text(), rich.type(), rich.colour(), rich.reals(), rich.tag()}
                    : all[index] instanceof Deprecated ? all[index].hashCode() : all[index];
        }
        return seen;
    }

    private AnnotatedElement element() throws Throwable {
        return pick(Base.class, Heir.class, Own.class, Rich.class, Runnable.class, int.class, Base[].class,
                Base.class.getDeclaredField("field"), Base.class.getDeclaredConstructor(), method(),
                method().getParameters()[below(2)], Point.class.getRecordComponents()[0],
                Base.class.getDeclaredField("field").getAnnotatedType());
    }

    private static java.lang.reflect.Method method() throws Throwable {
        return Base.class.getDeclaredMethod("method", int.class, int.class);
    }

    @Override
    void step() throws Throwable {
        AnnotatedElement e = element();
        AnnotatedElement other = element();
        Class<? extends Annotation> type = pick(Rich.class, Rich.class, Tag.class, Tag.class, Unseen.class, Use.class, null);
        List<Call> calls = List.of(
                () -> describe(e.getAnnotations()),
                () -> describe(e.getDeclaredAnnotations()),
                () -> describe(e.getAnnotationsByType(type)),
                () -> describe(e.getDeclaredAnnotationsByType(type)),
                () -> e.isAnnotationPresent(type) + " " + (e.getAnnotation(type) == e.getDeclaredAnnotation(type)),
                () -> e.getAnnotation(type).equals(other.getAnnotation(type)) + " " + e.getAnnotation(type).annotationType(),
                () -> Rich.class.getMethod(pick("big", "text", "type", "colour", "reals", "tag", "toString")).getDefaultValue(),
                () -> method().getParameterAnnotations());
        int index = below(calls.size());
        see(e + " " + type + " " + index, calls.get(index));
    }
}
