package dev.lodestar.lode;

import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Parser;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.syntax.Resolver;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.source.LargeStack;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import dev.lodestar.source.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A resolved file: its definitions in the order of evaluation, imported ones included, and its own questions.
 *
 * @param replaced by name, the text that has taken the place of a param's value
 */
public record Script(
        Source source,
        List<Definition> definitions,
        List<Named<Query>> queries,
        List<Named<Claim>> claims,
        Map<String, String> replaced) {

    /** As the file has it. */
    public Script(Source source, List<Definition> definitions, List<Named<Query>> queries, List<Named<Claim>> claims) {
        this(source, definitions, queries, claims, Map.of());
    }

    /** The call {@code main ()}. */
    public Expr entry() {
        if (!(new Resolver(definitions).find("main") instanceof Variable main)) {
            throw new SourceError(null, source.name() + " has no `main`; add `let main () = ...`");
        }
        Expr.Name name = new Expr.Name("main", main.span());
        name.resolveTo(main);
        return new Expr.Apply(name, List.of(new Expr.Unit(main.span())), main.span());
    }

    /** The right sides of its definitions. */
    public List<Expr> bodies() {
        List<Expr> bodies = new ArrayList<>();
        for (Definition definition : definitions) {
            bodies.addAll(definition.bodies());
        }
        return bodies;
    }

    /** The given queries; without any, the file's own, or else {@code E(result)}. */
    public List<Named<Query>> askedQueries(String... given) {
        if (given.length > 0) {
            return Stream.of(given).map(this::query).toList();
        }
        return queries.isEmpty() ? List.of(query("E(result)")) : queries;
    }

    /** The given claims; without any, the file's own. */
    public List<Named<Claim>> askedClaims(String... given) {
        return given.length == 0 ? claims : Stream.of(given).map(this::claim).toList();
    }

    /** The model that one of its claims names, which lies in that file. If that is its own file, it has the same params. */
    public Script model(Claim.Refines claim, Path file) {
        if (claim.model().toString().toLowerCase(Locale.ROOT).endsWith(".java")) {
            throw new SourceError(
                    claim.modelSpan(), "a model must be a .lode file; in a test, `refines` also takes a `Computation`");
        }
        Script model = Loader.load(source.read(file, claim.modelSpan()));
        if (hasFileOf(model)) {
            for (Map.Entry<String, String> param : replaced.entrySet()) {
                model = model.withParam(param.getKey(), param.getValue());
            }
        }
        return model;
    }

    public boolean hasFileOf(Script other) {
        Path own = source.path();
        Path others = other.source.path();
        return own != null && others != null && source.identity(own).equals(source.identity(others));
    }

    /** The file's query of that name, or else the text read as a query. */
    private Named<Query> query(String nameOrText) {
        return namedOr(queries, nameOrText, () -> {
            Named<Query> query = new Parser(Source.of("<query>", nameOrText), () -> definitions).loneQuery();
            return query.map(new Resolver(definitions)::resolve);
        });
    }

    /** The file's claim of that name, or else the text read as a claim. */
    private Named<Claim> claim(String nameOrText) {
        return namedOr(claims, nameOrText, () -> {
            Named<Claim> claim = new Parser(Source.of("<claim>", nameOrText), () -> definitions).loneClaim(source);
            return claim.map(new Resolver(definitions)::resolve);
        });
    }

    /** This script with {@code text} in place of the value of each param of that name. */
    public Script withParam(String name, String text) {
        requireParam(name, null);
        return LargeStack.run(() -> {
            List<Definition> changed = new ArrayList<>();
            for (Definition definition : definitions) {
                if (definition instanceof Definition.Param param
                        && param.variable().name().equals(name)) {
                    Expr value = new Parser(Source.of("<param " + name + ">", text), () -> changed).loneExpression();
                    new Resolver(changed).resolve(value);
                    changed.add(new Definition.Param(param.variable(), value));
                } else {
                    changed.add(definition);
                }
            }
            Map<String, String> texts = new LinkedHashMap<>(replaced);
            texts.put(name, text);
            return new Script(source, changed, queries, claims, texts);
        });
    }

    /**
     * This script with the given expressions in place of those params' values. They were resolved in the other script, whose
     * definitions therefore come first.
     */
    public Script withParams(Map<String, Expr> values, Script other) {
        entry(); // The other's `main` must not stand in for a missing one.
        List<Definition> joined = new ArrayList<>();
        for (Definition definition : other.definitions) {
            joined.add(
                    definition instanceof Definition.Param param
                            ? new Definition.Let(param.variable(), param.value())
                            : definition);
        }
        for (Definition definition : definitions) {
            joined.add(
                    definition instanceof Definition.Param param
                            ? new Definition.Param(
                                    param.variable(),
                                    values.getOrDefault(param.variable().name(), param.value()))
                            : definition);
        }
        return new Script(source, joined, queries, claims, replaced);
    }

    public Set<String> params() {
        Set<String> names = new LinkedHashSet<>();
        for (Definition definition : definitions) {
            if (definition instanceof Definition.Param param) {
                names.add(param.variable().name());
            }
        }
        return names;
    }

    public void requireParam(String name, @Nullable Span reference) {
        Set<String> names = params();
        if (!names.contains(name)) {
            String known = names.isEmpty() ? "it has none" : "it has " + String.join(", ", names);
            throw new SourceError(
                    reference,
                    source.name() + " has no param `" + name + "` (" + known + ")" + Spelling.suggestion(name, names));
        }
    }

    private <T> Named<T> namedOr(List<Named<T>> items, String name, Supplier<Named<T>> parse) {
        List<String> names = new ArrayList<>();
        for (Named<T> item : items) {
            if (item.name().equals(name)) {
                return item;
            }
            names.add(item.name());
        }
        try {
            return LargeStack.run(parse);
        } catch (SourceError error) {
            String suggestion = Spelling.suggestion(name, names);
            throw suggestion.isEmpty()
                    ? error
                    : new SourceError(null, source.name() + " has no `" + name + "`" + suggestion);
        }
    }
}
