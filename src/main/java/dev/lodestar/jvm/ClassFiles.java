package dev.lodestar.jvm;

import dev.lodestar.jvm.classes.ClassPath;
import dev.lodestar.source.SourceError;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The classes that were compiled for a scenario, and then those of the user's jars and folders. */
public final class ClassFiles implements ClassPath, Serializable {
    private static final String SUFFIX = ".class";

    private final HashMap<String, byte[]> classes = new HashMap<>();
    private final HashMap<String, String> sources = new HashMap<>();
    private final HashMap<String, String> services = new HashMap<>();
    private final ArrayList<String> entries = new ArrayList<>();
    private transient @Nullable Map<String, JarFile> jars;

    /** As for {@code java}, an entry that ends in {@code *} stands for the jars of its folder. */
    ClassFiles(List<Path> classPath) {
        for (Path entry : classPath) {
            boolean isWildcard = entry.endsWith("*");
            Path path = isWildcard ? entry.resolveSibling("") : entry;
            if (!Files.exists(path)) {
                throw new SourceError(null, "the class path names " + entry + ", which does not exist");
            }
            try (Stream<Path> files =
                    isWildcard ? Files.list(path).filter(file -> file.toString().endsWith(".jar")) : Stream.of(path)) {
                files.sorted().forEach(file -> entries.add(file.toString()));
            } catch (IOException e) {
                throw unreadable(entry, e);
            }
        }
        entries.stream().filter(entry -> !Files.isDirectory(Path.of(entry))).forEach(this::jar);
    }

    List<String> entries() {
        return entries;
    }

    void add(String name, byte[] bytes, String source) {
        classes.put(name, bytes);
        sources.put(name, source);
    }

    @Override
    public @Nullable String sourceOf(String name) {
        return sources.get(name);
    }

    @Override
    public synchronized byte @Nullable [] read(String name) {
        byte[] bytes = classes.get(name);
        for (int index = 0; bytes == null && index < entries.size(); index++) {
            bytes = read(entries.get(index), name + SUFFIX);
        }
        return bytes;
    }

    @Override
    public synchronized String providers(String service) {
        return services.computeIfAbsent(
                service,
                key -> entries.stream()
                        .map(entry -> read(entry, SERVICES + service))
                        .filter(Objects::nonNull)
                        .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
                        .collect(Collectors.joining("\n")));
    }

    private byte @Nullable [] read(String entry, String file) {
        try {
            if (Files.isDirectory(Path.of(entry))) {
                Path path = Path.of(entry, file);
                return !file.contains("..") && Files.isRegularFile(path) ? Files.readAllBytes(path) : null;
            }
            JarEntry found = jar(entry).getJarEntry(file);
            return found == null ? null : ClassPath.bytes(jar(entry).getInputStream(found));
        } catch (IOException | InvalidPathException e) {
            throw unreadable(entry, e);
        }
    }

    /** Reads every class now, for a machine that does not have the files. */
    public synchronized void readAll() {
        for (String entry : entries) {
            Path root = Path.of(entry);
            try (Stream<String> files = Files.isDirectory(root)
                    ? Files.walk(root)
                            .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
                    : jar(entry).versionedStream().map(JarEntry::getName)) {
                files.forEach(file -> {
                    if (file.endsWith(SUFFIX)) {
                        classes.computeIfAbsent(
                                file.substring(0, file.length() - SUFFIX.length()), name -> read(entry, file));
                    } else if (file.startsWith(SERVICES) && !file.endsWith("/")) {
                        providers(file.substring(SERVICES.length()));
                    }
                });
            } catch (IOException e) {
                throw unreadable(entry, e);
            }
        }
        entries.clear();
    }

    /** It stays open for as long as the scenario can load classes. */
    private JarFile jar(String entry) {
        jars = jars == null ? new HashMap<>() : jars;
        return jars.computeIfAbsent(entry, key -> {
            try {
                return new JarFile(new File(entry), false, ZipFile.OPEN_READ, Runtime.version());
            } catch (IOException e) {
                throw unreadable(entry, e);
            }
        });
    }

    private static SourceError unreadable(Object entry, Exception cause) {
        return new SourceError(
                null,
                "cannot read " + entry + " on the class path, as a jar or a folder of classes: " + cause.getMessage());
    }
}
