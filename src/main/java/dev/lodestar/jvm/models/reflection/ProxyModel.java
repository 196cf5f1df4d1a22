package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code Proxies} writes the subclasses, whose methods all call {@link #dispatch}. */
@Vm.Whole
class ProxyModel {
    private final InvocationHandler h;

    ProxyModel(InvocationHandler handler) {
        h = Objects.requireNonNull(handler);
    }

    static Object newProxyInstance(
            @Nullable ClassLoaderModel loader, Class<?>[] interfaces, InvocationHandler handler) {
        Objects.requireNonNull(handler);
        return Vm.invoke(
                getProxyClass(loader, interfaces),
                "<init>(Ljava/lang/reflect/InvocationHandler;)V",
                null,
                new Object[] {handler});
    }

    static Class<?> getProxyClass(@Nullable ClassLoaderModel loader, Class<?>[] given) {
        int depth = BuiltInLoader.depthOf(loader, "a proxy");
        Class<?>[] interfaces = given.clone();
        String home = null;
        for (int index = 0; index < interfaces.length; index++) {
            Class<?> type = interfaces[index];
            boolean isPublic = Modifier.isPublic(type.getModifiers());
            home = isPublic || home != null ? home : type.getPackageName();
            if (!type.isInterface()
                    || type.isSealed()
                    || Arrays.asList(interfaces).indexOf(type) < index
                    || Metadata.loaderDepth(type) > depth
                    || (!isPublic
                            && (Metadata.loaderDepth(type) != depth
                                    || !type.getPackageName().equals(home)))) {
                throw new IllegalArgumentException("this proxy cannot implement " + type.getName());
            }
        }
        Class<?> made = Metadata.proxyClass(interfaces, depth);
        if (made == null) {
            throw new IllegalArgumentException("two methods differ only in results that do not fit together");
        }
        return made;
    }

    static native boolean isProxyClass(Class<?> type);

    static InvocationHandler getInvocationHandler(Object proxy) {
        if (!isProxyClass(proxy.getClass())) {
            throw new IllegalArgumentException("this is no proxy");
        }
        return ((ProxyModel) proxy).h;
    }

    /** The key is one for {@link Constants}. */
    static Object dispatch(ProxyModel proxy, String key, Object @Nullable [] arguments) throws Throwable {
        Method[] methods = (Method[]) Metadata.constant(proxy.getClass(), key);
        try {
            return proxy.h.invoke(proxy, methods[0], arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable thrown) {
            for (int index = 1; index < methods.length; index++) {
                boolean isDeclared = false;
                for (Class<?> declared : methods[index].getExceptionTypes()) {
                    isDeclared |= declared.isInstance(thrown);
                }
                if (!isDeclared) {
                    throw new UndeclaredThrowableException(thrown);
                }
            }
            throw thrown;
        }
    }

    /** The method that the handler is told of, and then all that the proxy implements with this name and descriptor. */
    static Method[] declarations(Class<?> proxy, String key) throws NoSuchMethodException {
        List<Method> found = new ArrayList<>();
        collect(Object.class, key, found);
        for (Class<?> each : proxy.getInterfaces()) {
            collect(each, key, found);
        }
        return found.toArray(new Method[0]);
    }

    private static void collect(Class<?> type, String key, List<Method> found) throws NoSuchMethodException {
        for (Method method : type.getMethods()) {
            if (!Modifier.isStatic(method.getModifiers())
                    && Metadata.key(method.getDeclaringClass(), ((MethodModel) (Object) method).member)
                            .equals(key)) {
                found.add(method);
                if (found.size() == 1) {
                    found.add(0, type.getMethod(method.getName(), method.getParameterTypes()));
                }
            }
        }
    }
}
