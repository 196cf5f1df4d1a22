package dev.lodestar.jvm;

import dev.lodestar.source.LargeStack;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.SourceFiles;
import dev.lodestar.source.Span;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Compiles a {@code .java} file in memory, with the sources that it needs from the root of its package. No annotation processor runs. */
final class JavaSources {
    private static final Pattern PACKAGE =
            Pattern.compile("\\A(?:\\s|//[^\\n]*+|/\\*.*?\\*/)*+package\\s+([^;\\s]+)\\s*;", Pattern.DOTALL);

    private JavaSources() {}

    /** Adds the classes, and gives the internal name of the one that the file is named after. */
    static String compile(Path file, ClassFiles classes) {
        return LargeStack.run(() -> compileHere(file, classes));
    }

    private static String compileHere(Path file, ClassFiles classes) {
        String simpleName = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        String text = Source.read(SourceFiles.DISK, file).text();
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new SourceError(
                    null,
                    "this Java has no compiler; run Lodestar on a JDK, or compile " + file
                            + " yourself and give its class with --class-path");
        }
        Matcher declared = PACKAGE.matcher(text);
        String folder = declared.find() ? declared.group(1).replace('.', '/') : "";
        Path root = file.resolveSibling("");
        for (int depth = folder.isEmpty()
                                || !file.toAbsolutePath()
                                        .normalize()
                                        .resolveSibling("")
                                        .endsWith(folder)
                        ? 0
                        : folder.split("/", -1).length;
                depth > 0;
                depth--) {
            root = root.resolve("..").normalize();
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files =
                compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            files.setLocationFromPaths(
                    StandardLocation.SOURCE_PATH, List.of(root.toString().isEmpty() ? Path.of(".") : root));
            files.setLocationFromPaths(
                    StandardLocation.CLASS_PATH,
                    Stream.concat(classes.entries().stream().map(Path::of), ownClasses().stream())
                            .toList());
            JavaFileObject main = new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
                @Override
                public CharSequence getCharContent(boolean ignoresErrors) {
                    return text;
                }

                /** Its suffix may be in capitals. */
                @Override
                public boolean isNameCompatible(String name, JavaFileObject.Kind wanted) {
                    return wanted == kind && name.equals(simpleName);
                }

                @Override
                public String getName() {
                    return file.toString();
                }
            };
            List<String> options = List.of("-g", "-parameters", "-proc:none", "-Xprefer:source", "-nowarn");
            if (!compiler.getTask(
                            Writer.nullWriter(),
                            new InMemory(files, classes),
                            diagnostics,
                            options,
                            null,
                            List.of(main))
                    .call()) {
                throw firstError(diagnostics, file);
            }
        } catch (IOException e) {
            throw new SourceError(null, "cannot compile " + file + ": " + e.getMessage());
        } catch (RuntimeException e) {
            throw e.getCause() instanceof SourceError unreadable ? unreadable : e; // The compiler has wrapped it.
        }
        return (folder.isEmpty() ? "" : folder + "/") + simpleName;
    }

    /** Where {@code Effects} is. */
    private static Optional<Path> ownClasses() {
        try {
            CodeSource source = JavaSources.class.getProtectionDomain().getCodeSource();
            return source == null
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException | FileSystemNotFoundException e) {
            return Optional.empty();
        }
    }

    private static SourceError firstError(DiagnosticCollector<JavaFileObject> diagnostics, Path file)
            throws IOException {
        for (Diagnostic<? extends JavaFileObject> error : diagnostics.getDiagnostics()) {
            if (error.getKind() == Diagnostic.Kind.ERROR) {
                boolean lacksClass = error.getCode().matches("compiler.err.(doesnt.exist|cant.access)");
                String cause = error.getMessage(Locale.ROOT)
                                .replaceAll("\\s*\\n\\s*", "; ")
                                .replaceAll(" +", " ")
                        + (lacksClass ? "; add its jar or folder to --class-path" : "");
                if (error.getSource() == null || error.getPosition() == Diagnostic.NOPOS) {
                    return new SourceError(null, file + ": " + cause);
                }
                String text = error.getSource().getCharContent(true).toString();
                int at = Math.min((int) error.getPosition(), text.length());
                int start = text.lastIndexOf('\n', at - 1) + 1;
                Span line = Source.describing(
                        error.getSource().getName(),
                        (int) error.getLineNumber(),
                        text.substring(start).lines().findFirst().orElse(""),
                        false);
                return new SourceError(
                        new Span(line.source(), Math.min(at - start, line.end()), Math.min(at - start + 1, line.end())),
                        cause);
            }
        }
        return new SourceError(null, "the compiler has failed on " + file + "; compile it with javac to see why");
    }

    /** A source that the compiler has found by itself. It is read as the main one is. */
    private static final class FoundSource extends ForwardingJavaFileObject<JavaFileObject> {
        private final Path path;

        FoundSource(JavaFileObject file, Path path) {
            super(file);
            this.path = path;
        }

        JavaFileObject original() {
            return fileObject;
        }

        @Override
        public CharSequence getCharContent(boolean ignoresErrors) {
            return Source.read(SourceFiles.DISK, path).text();
        }
    }

    private static final class InMemory extends ForwardingJavaFileManager<StandardJavaFileManager> {
        private final ClassFiles classes;

        InMemory(StandardJavaFileManager files, ClassFiles classes) {
            super(files);
            this.classes = classes;
        }

        @Override
        public Iterable<JavaFileObject> list(
                JavaFileManager.Location location, String name, Set<JavaFileObject.Kind> kinds, boolean recurses)
                throws IOException {
            List<JavaFileObject> found = new ArrayList<>();
            for (JavaFileObject file : super.list(location, name, kinds, recurses)) {
                found.add(
                        location == StandardLocation.SOURCE_PATH
                                ? new FoundSource(file, fileManager.asPath(file))
                                : file);
            }
            return found;
        }

        @Override
        public String inferBinaryName(JavaFileManager.Location location, JavaFileObject file) {
            return super.inferBinaryName(location, file instanceof FoundSource found ? found.original() : file);
        }

        /** A scenario runs on the class path, even if its sources are a module's. */
        @Override
        public @Nullable JavaFileObject getJavaFileForInput(
                JavaFileManager.Location location, String name, JavaFileObject.Kind kind) throws IOException {
            return location == StandardLocation.SOURCE_PATH && name.equals("module-info")
                    ? null
                    : super.getJavaFileForInput(location, name, kind);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                JavaFileManager.Location location, String name, JavaFileObject.Kind kind, FileObject source) {
            return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            classes.add(name.replace('.', '/'), toByteArray(), source.getName());
                        }
                    };
                }
            };
        }
    }
}
