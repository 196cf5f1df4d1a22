package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What follows {@code with} in an annotation. Its words are keywords only here, so no program loses a name to them. */
record ClauseParser(TokenStream tokens, Supplier<Expr> argument) {
    private static final Map<String, Mover> MOVERS =
            Map.of("both", Mover.BOTH, "right", Mover.RIGHT, "left", Mover.LEFT, "non", Mover.NON);
    private static final Set<String> CELL_WORDS =
            Set.of("read", "write", "both", "right", "left", "non", "monotonic", "invariant");
    private static final Set<String> ALLOCATORS = Set.of("ref", "array", "mutex");
    private static final Set<String> AFTER_PATTERN_OR_FIELD = Set.of("->", "::", "when", "=");
    private static final Set<String> CONDITIONS = Set.of("requires", "ensures", "relies", "guarantees");

    /** The application with its clauses, if it has any. A name after {@code with} may also be a pattern, or a field. */
    Expr allocation(Expr subject, Token first) {
        Token word = tokens.peek(1);
        boolean isClause = word.kind() == Token.Kind.NAME && !tokens.peek(2).isAny(AFTER_PATTERN_OR_FIELD);
        if (!tokens.at("with")
                || !isClause
                || !(CELL_WORDS.contains(word.text()) || ALLOCATORS.contains(first.text()))) {
            return subject;
        }
        tokens.next();
        List<Clause> clauses = new ArrayList<>();
        do {
            clauses.add(
                    first.text().equals("mutex")
                            ? lockClause()
                            : cellClause(first.text().equals("array")));
        } while (tokens.at(Token.Kind.NAME));
        return new Expr.Annotated(subject, clauses, false, tokens.since(first));
    }

    /** The clauses between a function's parameters and its {@code =}. */
    List<Clause> contract() {
        List<Clause> clauses = new ArrayList<>();
        Token first = tokens.peek();
        boolean isAtomic = tokens.accept("atomic");
        if (isAtomic) {
            Mover mover = MOVERS.containsKey(tokens.peek().text()) ? mover() : Mover.NON;
            clauses.add(clause(Clause.Kind.ATOMIC, mover, List.of(), new Expr.Bool(true, first.span()), first));
        }
        while (clauses.isEmpty() || !tokens.at("=")) {
            Token word = tokens.peek();
            if (!CONDITIONS.contains(word.text())) {
                throw tokens.expected(
                        (clauses.isEmpty() ? "`atomic`" : "`=`") + ", `requires`, `ensures`, `relies` or `guarantees`");
            }
            Clause.Kind kind = Clause.Kind.valueOf(tokens.next().text().toUpperCase(Locale.ROOT));
            if (isAtomic && (kind == Clause.Kind.RELIES || kind == Clause.Kind.GUARANTEES)) {
                throw new SourceError(
                        word.span(), "an atomic function has no yield, so it takes no `" + word.text() + "`");
            }
            List<Variable> names = kind == Clause.Kind.ENSURES ? names(word, "result") : List.of();
            clauses.add(clause(kind, Mover.NON, names, condition(), word));
        }
        return clauses;
    }

    private Clause lockClause() {
        Token first = tokens.peek();
        if (!tokens.acceptName("invariant")) {
            throw tokens.expected("`invariant`, the one clause that a mutex takes");
        }
        return clause(Clause.Kind.LOCK_INVARIANT, Mover.NON, List.of(), condition(), first);
    }

    private Clause cellClause(boolean isArray) {
        Token first = tokens.peek();
        List<Variable> names = names(first, "old", "new", isArray ? "index" : "");
        if (tokens.acceptName("monotonic")) {
            return clause(Clause.Kind.MONOTONIC, Mover.NON, names, condition(), first);
        }
        Clause.Kind kind = tokens.acceptName("read")
                ? Clause.Kind.READ
                : tokens.acceptName("write") ? Clause.Kind.WRITE : Clause.Kind.ACCESS;
        Mover mover = mover();
        return clause(kind, mover, names, tokens.accept("if") ? condition() : new Expr.Bool(true, first.span()), first);
    }

    private Mover mover() {
        Mover mover = MOVERS.get(tokens.peek().text());
        if (mover == null || !tokens.peek(1).is("-") || !tokens.peek(2).text().equals("mover")) {
            throw tokens.expected("`both-mover`, `right-mover`, `left-mover` or `non-mover`");
        }
        tokens.next();
        tokens.next();
        tokens.next();
        return mover;
    }

    private Expr condition() {
        if (!tokens.at("(")) {
            throw tokens.expected("a condition in parentheses");
        }
        return argument.get();
    }

    private Clause clause(Clause.Kind kind, Mover mover, List<Variable> names, Expr condition, Token first) {
        return new Clause(kind, mover, names, condition, tokens.since(first));
    }

    private static List<Variable> names(Token place, String... names) {
        return Stream.of(names).map(name -> new Variable(name, place.span())).toList();
    }
}
