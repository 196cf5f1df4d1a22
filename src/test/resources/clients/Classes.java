import java.lang.reflect.Executable;
import java.util.List;
import java.util.function.Supplier;

/** Asks classes about themselves, and loaders for classes. */
public class Classes extends Client {
    public static char[] run(long seed) throws Throwable {
        return new Classes().observe(seed, 120);
    }

    private final int[] computed = {0};
    private final ClassValue<String> values = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return type.isArray() ? null : type.getSimpleName() + computed[0]++;
        }
    };

    private Class<?> type() {
        return pick(
                Subject.class, Subject.Child.class, Subject.Shape.class, Subject.Part.class, Subject.Sum.class,
                Subject.Pair.class, Subject.Colour.class, Subject.Colour.GREEN.getClass(), Subject.locals()[0],
                Subject.locals()[1], Subject.Part[][].class, int.class, void.class, long[].class, Object.class,
                Runnable.class, java.util.Map.Entry.class, java.sql.Wrapper.class);
    }

    private static String loader(ClassLoader loader) {
        return loader == null ? "boot" : loader == Classes.class.getClassLoader() ? "own" : loader.getName();
    }

    @Override
    void step() {
        Class<?> c = type();
        Class<?> other = type();
        String name = pick("Subject", "Subject$Pair", "int", "[I", "[[LSubject;", "[V", "[Lnone;", "java.lang.String",
                "java/lang/String", "java.sql.Wrapper", "none", "", "[", null);
        ClassLoader own = Classes.class.getClassLoader();
        ClassLoader loader = pick(own, null, ClassLoader.getPlatformClassLoader(), new ClassLoader("child", own) {
            @Override
            protected Class<?> findClass(String wanted) throws ClassNotFoundException {
                return wanted.equals("none") ? Subject.class : super.findClass(wanted);
            }
        });
        String member = pick("name", "area", "unit", "hidden", "toString", "z", "SIDES", "secret", "<init>", "none", null);
        Class<?>[] parameters = pick(new Class<?>[][] {{}, {String.class}, {int.class}, null});
        Supplier<Object> lambda = () -> c;
        List<Call> calls = List.of(
                () -> new Object[] {c, c.getName(), c.getSimpleName(), c.getCanonicalName(), c.getTypeName()},
                () -> new Object[] {c.getModifiers(), c.toGenericString(), c.descriptorString(), c.getPackageName()},
                () -> new Object[] {c.isEnum(), c.isRecord(), c.isSealed(), c.isInterface(), c.isHidden(), c.isSynthetic()},
                () -> new Object[] {c.isAnonymousClass(), c.isMemberClass(), c.isPrimitive()},
                () -> new Object[] {c.getSuperclass(), c.getInterfaces(), c.getComponentType(), c.getPermittedSubclasses()},
                () -> new Object[] {c.getDeclaringClass(), c.getEnclosingClass(), c.getEnclosingMethod(), c.getNestHost()},
                () -> new Object[] {c.getGenericSuperclass(), c.getGenericInterfaces(), c.getTypeParameters()},
                () -> new Object[] {loader(c.getClassLoader()), c.getModule().getName(), c.getPackage()},
                () -> new Object[] {c.isAssignableFrom(other), c.isNestmateOf(other), c.getModule() == other.getModule()},
                () -> new Object[] {c.getDeclaredFields(), c.getFields(), c.getRecordComponents(), c.getEnumConstants()},
                () -> new Object[] {sorted(c.getDeclaredClasses()), sorted(c.getClasses()), sorted(c.getNestMembers())},
                () -> new Object[] {sorted(c.getDeclaredConstructors()), sorted(c.getConstructors())},
                () -> sorted(java.util.Arrays.stream(c.getDeclaredMethods()).map(Executable::toGenericString).toArray()),
                () -> sorted(c.getMethods()),
                () -> member + c.getMethod(member, parameters),
                () -> member + c.getDeclaredMethod(member, parameters),
                () -> member + c.getField(member),
                () -> member + c.getDeclaredField(member),
                () -> c.getDeclaredConstructor(parameters),
                () -> c.getConstructor(parameters),
                () -> Subject.Pair.class.getDeclaredConstructors()[0].getParameters(),
                () -> c.arrayType(),
                () -> c.asSubclass(other),
                () -> c.cast(new Subject.Child()),
                () -> c == Object.class ? null : c.newInstance().getClass(),
                () -> Enum.valueOf((Class) c, "RED"),
                () -> Class.forName(name),
                () -> name == null ? null : loader.loadClass(name),
                () -> new Object[] {lambda.getClass().isHidden(), lambda.getClass().getCanonicalName(), lambda.getClass().getNestHost()},
                () -> values.get(c) + values.get(other),
                () -> {
                    values.get(c);
                    values.remove(c);
                    return values.get(c);
                });
        int index = below(calls.size());
        see(index + " " + c + " " + name + " " + loader(loader), calls.get(index));
        see("local", () -> c.isLocalClass());
        see("loaded", () -> Class.forName(name, false, loader));
    }
}
