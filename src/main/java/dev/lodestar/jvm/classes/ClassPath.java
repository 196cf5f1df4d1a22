package dev.lodestar.jvm.classes;

import static java.util.Objects.requireNonNull;

import dev.lodestar.source.SourceError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where the classes of a scenario come from, apart from the JDK's. Names are internal, as in {@code com/acme/Counter}. */
public interface ClassPath {
    String SERVICES = "META-INF/services/";

    /** Null if it has no such class. */
    byte @Nullable [] read(String name);

    /** The file that Lodestar has compiled the class from, if it has. */
    default @Nullable String sourceOf(String name) {
        return null;
    }

    /** The text of all its files in {@code META-INF/services} for the service. */
    String providers(String service);

    static ClassPath of(ClassLoader loader) {
        return new ClassPath() {
            @Override
            public byte @Nullable [] read(String name) {
                return bytes(loader.getResourceAsStream(name + ".class"));
            }

            @Override
            public String providers(String service) {
                return loader.resources(SERVICES + service)
                        .map(file -> {
                            try {
                                return new String(requireNonNull(bytes(file.openStream())), StandardCharsets.UTF_8);
                            } catch (IOException e) {
                                throw new SourceError(null, "cannot read " + file + ": " + e.getMessage());
                            }
                        })
                        .collect(Collectors.joining("\n"));
            }
        };
    }

    static byte @Nullable [] bytes(@Nullable InputStream stream) {
        try (stream) {
            return stream == null ? null : stream.readAllBytes();
        } catch (IOException e) {
            throw new SourceError(null, "cannot read a class file: " + e.getMessage());
        }
    }
}
