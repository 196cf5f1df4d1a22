package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.HashMap;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringTokenizer;

/** The generators by name. JDK 17 reads them from the descriptors of modules. */
final class AlgorithmTableModel {

    static Map<String, ServiceLoader.Provider<?>> createFactoryMap() {
        if (Coins.classPathListsGenerators()) {
            throw Vm.unsupported("generators that the class path lists as services are not modelled");
        }
        Map<String, ServiceLoader.Provider<?>> table = new HashMap<>();
        String all = "java.security.SecureRandom java.util.Random java.util.SplittableRandom jdk.random.L32X64MixRandom"
                + " jdk.random.L64X128MixRandom jdk.random.L64X128StarStarRandom jdk.random.L64X256MixRandom"
                + " jdk.random.L64X1024MixRandom jdk.random.L128X128MixRandom jdk.random.L128X256MixRandom"
                + " jdk.random.L128X1024MixRandom jdk.random.Xoroshiro128PlusPlus jdk.random.Xoshiro256PlusPlus";
        for (StringTokenizer names = new StringTokenizer(all); names.hasMoreTokens(); ) {
            Class<?> type = Vm.findClass(names.nextToken());
            if (type != null) {
                table.put(type.getSimpleName(), new Algorithm(type));
            }
        }
        return table;
    }

    private record Algorithm(Class<?> type) implements ServiceLoader.Provider<Object> {
        @Override
        public Object get() {
            try {
                return type.getConstructor().newInstance();
            } catch (ReflectiveOperationException e) {
                throw new ServiceConfigurationError(type.getName(), e);
            }
        }
    }
}
