package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** It finds the providers that the class path lists in {@code META-INF/services}, and makes each when its turn comes. */
@Vm.Whole
final class ServiceLoaderModel<S> implements Iterable<S> {
    private final Class<S> service;
    private final String listed;
    private final List<S> made = new ArrayList<>();
    private StringTokenizer names;
    private int reloads;

    /** That of the next provider, or else why it cannot be had. */
    private @Nullable Constructor<?> found;

    private @Nullable Error failure;

    private ServiceLoaderModel(Class<S> service, boolean seesClassPath) {
        this.service = service;
        String all = Vm.providers(service);
        this.listed = seesClassPath ? all : "";
        this.names = new StringTokenizer(listed);
    }

    static <S> ServiceLoaderModel<S> load(Class<S> service) {
        return load(service, (ClassLoaderModel) (Object) Thread.currentThread().getContextClassLoader());
    }

    static <S> ServiceLoaderModel<S> load(Class<S> service, @Nullable ClassLoaderModel loader) {
        if (Vm.isCalledByProgram()
                && !ReflectionModel.verifyMemberAccess(Metadata.caller(), service, null, Modifier.PUBLIC)) {
            throw new ServiceConfigurationError("the caller has no access to " + service);
        }
        return new ServiceLoaderModel<>(service, BuiltInLoader.depthOf(loader, "a service") != 1);
    }

    void reload() {
        made.clear();
        names = new StringTokenizer(listed);
        found = null;
        failure = null;
        reloads++;
    }

    @Override
    public Iterator<S> iterator() {
        return new Providers<>(this);
    }

    Optional<S> findFirst() {
        Iterator<S> all = iterator();
        return all.hasNext() ? Optional.of(all.next()) : Optional.empty();
    }

    private boolean hasAnother() {
        if (found == null && failure == null && names.hasMoreTokens()) {
            String name = names.nextToken();
            try {
                found = BuiltInLoader.find(name, 2).asSubclass(service).getConstructor();
            } catch (ReflectiveOperationException | ClassCastException e) {
                failure = new ServiceConfigurationError(
                        name + " is no provider of " + service, e instanceof NoSuchMethodException ? e : null);
            }
        }
        return found != null || failure != null;
    }

    private S another() {
        if (!hasAnother()) {
            throw new NoSuchElementException();
        }
        Constructor<?> constructor = found;
        Error error = failure;
        found = null;
        failure = null;
        if (constructor == null) {
            throw Objects.requireNonNull(error);
        }
        try {
            if (!Modifier.isPublic(Metadata.modifiers(constructor.getDeclaringClass(), Metadata.CLASS))) {
                throw new IllegalAccessException("the provider is not public");
            }
            ((ConstructorModel) (Object) constructor).override = true;
            S provider = service.cast(constructor.newInstance());
            made.add(provider);
            return provider;
        } catch (Throwable thrown) {
            throw new ServiceConfigurationError(
                    "a provider of " + service + " cannot be made",
                    thrown instanceof InvocationTargetException ? thrown.getCause() : thrown);
        }
    }

    private static final class Providers<S> implements Iterator<S> {
        private final ServiceLoaderModel<S> loader;
        private final int reloads;
        private int index;

        Providers(ServiceLoaderModel<S> loader) {
            this.loader = loader;
            this.reloads = loader.reloads;
        }

        @Override
        public boolean hasNext() {
            return isMade() || loader.hasAnother();
        }

        @Override
        public S next() {
            S provider = isMade() ? loader.made.get(index) : loader.another();
            index++;
            return provider;
        }

        private boolean isMade() {
            if (reloads != loader.reloads) {
                throw new ConcurrentModificationException();
            }
            return index < loader.made.size();
        }
    }
}
