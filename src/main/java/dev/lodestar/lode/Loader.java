package dev.lodestar.lode;

import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Declaration;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Lexer;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Parser;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.syntax.Resolver;
import dev.lodestar.lode.syntax.Token;
import dev.lodestar.source.LargeStack;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a file and its imports, each once, and resolves their names. */
public final class Loader {
    private final Map<String, Script> loaded = new HashMap<>();
    private final Map<String, Script> standard = new HashMap<>();

    /** The files being read, outermost first, with the names to show for them. */
    private final Map<String, String> open = new LinkedHashMap<>();

    private Loader() {}

    public static Script load(Source source) {
        return LargeStack.run(() -> new Loader().script(source));
    }

    private Script script(Source source) {
        Path path = source.path();
        if (path != null) {
            open.put(source.identity(path), source.name());
        }
        Resolver resolver = source.isStandard() ? Resolver.forLibrary() : new Resolver(List.of());
        List<Definition> definitions = new ArrayList<>();
        Set<Definition> imported = Collections.newSetFromMap(new IdentityHashMap<>());
        Map<String, Named<Query>> queries = new LinkedHashMap<>();
        Map<String, Named<Claim>> claims = new LinkedHashMap<>();
        for (Declaration declaration : new Parser(source, () -> importedBy(source)).file()) {
            if (declaration instanceof Declaration.Import other) {
                for (Definition definition : imported(other).definitions()) {
                    if (imported.add(definition)) {
                        resolver.declare(definition);
                        definitions.add(definition);
                    }
                }
            } else if (declaration instanceof Declaration.Define define) {
                resolver.define(define.definition());
                definitions.add(define.definition());
            } else if (declaration instanceof Declaration.Ask ask) {
                addOnce(queries, ask.query(), "query");
            } else {
                addOnce(claims, ((Declaration.State) declaration).claim(), "claim");
            }
        }
        queries.replaceAll((name, query) -> query.map(resolver::resolve));
        claims.replaceAll((name, claim) -> claim.map(resolver::resolve));
        if (path != null) {
            open.remove(source.identity(path));
        }
        return new Script(source, definitions, List.copyOf(queries.values()), List.copyOf(claims.values()));
    }

    /** What all its imports define, before it is parsed. */
    private List<Definition> importedBy(Source source) {
        List<Definition> definitions = new ArrayList<>();
        for (Token path : importPaths(Lexer.tokens(source))) {
            Declaration.Import declaration =
                    new Declaration.Import(path.text(), source.sibling(path.text(), path.span()), path.span());
            definitions.addAll(imported(declaration).definitions());
        }
        return definitions;
    }

    static List<Token> importPaths(List<Token> tokens) {
        return IntStream.range(1, tokens.size())
                .filter(index -> tokens.get(index - 1).is("import"))
                .mapToObj(tokens::get)
                .filter(token -> token.kind() == Token.Kind.STRING)
                .toList();
    }

    private Script imported(Declaration.Import declaration) {
        if (declaration.written().startsWith(StandardLibrary.PREFIX)) {
            Source source = StandardLibrary.read(declaration.written(), declaration.span());
            Script script = standard.containsKey(source.name()) ? standard.get(source.name()) : script(source);
            standard.put(source.name(), script);
            return script;
        }
        Source importer = declaration.span().source();
        String identity = importer.identity(declaration.path());
        if (open.containsKey(identity)) {
            throw new SourceError(
                    declaration.span(),
                    "import cycle: " + String.join(" -> ", open.values()) + " -> " + open.get(identity)
                            + "; move what these files share into one that imports neither");
        }
        Script script = loaded.get(identity);
        if (script == null) {
            script = script(importer.read(declaration.path(), declaration.span()));
            loaded.put(identity, script);
        }
        return script;
    }

    private static <T> void addOnce(Map<String, Named<T>> items, Named<T> item, String what) {
        Named<T> earlier = items.putIfAbsent(item.name(), item);
        if (earlier != null) {
            throw new SourceError(
                    item.span(),
                    "there is already a " + what + " `" + item.name() + "`, on line "
                            + earlier.span().line());
        }
    }
}
