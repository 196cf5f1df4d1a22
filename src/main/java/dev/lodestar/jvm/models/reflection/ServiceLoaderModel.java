package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** It finds the providers that the class path lists in {@code META-INF/services}, and makes them all when it is first asked. */
@Vm.Whole
final class ServiceLoaderModel<S> implements Iterable<S> {
    private final Class<S> service;
    private @Nullable List<S> providers;

    private ServiceLoaderModel(Class<S> service) {
        this.service = service;
    }

    static <S> ServiceLoaderModel<S> load(Class<S> service) {
        return new ServiceLoaderModel<>(service);
    }

    static <S> ServiceLoaderModel<S> load(Class<S> service, ClassLoader loader) {
        return load(service);
    }

    @Override
    public Iterator<S> iterator() {
        if (providers == null) {
            List<S> made = new ArrayList<>();
            for (StringTokenizer names = new StringTokenizer(Vm.providers(service)); names.hasMoreTokens(); ) {
                try {
                    made.add(service.cast(
                            Class.forName(names.nextToken()).getConstructor().newInstance()));
                } catch (ReflectiveOperationException e) {
                    throw new ServiceConfigurationError(service.getName(), e);
                }
            }
            providers = made;
        }
        return providers.iterator();
    }

    Optional<S> findFirst() {
        return iterator().hasNext() ? Optional.of(iterator().next()) : Optional.empty();
    }
}
