package dev.lodestar.lode.syntax;

import static java.util.Objects.requireNonNull;

import dev.lodestar.source.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An expression. {@code &&}, {@code ||} and a missing {@code else} are spelt out as {@link If}, and {@code |>} as a {@link Block}. */
public sealed interface Expr {
    Span span();

    /** The expressions directly inside this one, in source order. */
    default List<Expr> children() {
        return List.of();
    }

    /** The roots and all expressions inside them, but for those in clauses whose kind fails the test. */
    static List<Expr> within(List<? extends Expr> roots, Predicate<Clause.Kind> keeps) {
        List<Expr> all = new ArrayList<>(roots);
        for (int next = 0; next < all.size(); next++) {
            Expr expr = all.get(next);
            all.addAll(expr.children());
            if (expr instanceof Annotated annotated) {
                annotated.clauses(keeps).forEach(clause -> all.add(clause.condition()));
            }
        }
        return all;
    }

    /** The variables that those expressions use, bound inside them or not, each once. */
    static Set<Variable> variables(List<? extends Expr> roots, Predicate<Clause.Kind> keeps) {
        return variablesAmong(within(roots, keeps));
    }

    /** Those that the expressions are names of, each once. */
    static Set<Variable> variablesAmong(List<Expr> exprs) {
        Set<Variable> found = new LinkedHashSet<>();
        for (Expr expr : exprs) {
            if (expr instanceof Name name && name.binder() instanceof Variable variable) {
                found.add(variable);
            }
        }
        return found;
    }

    sealed interface Literal extends Expr {}

    record Numeral(BigDecimal value, Span span) implements Literal {}

    record Bool(boolean value, Span span) implements Literal {}

    record Unit(Span span) implements Literal {}

    /** A use of a name. The resolver fills in its binder before the tree leaves this package. */
    final class Name implements Expr {
        private final String text;
        private final Span span;
        private @Nullable Binder binder;

        public Name(String text, Span span) {
            this.text = text;
            this.span = span;
        }

        String text() {
            return text;
        }

        @Override
        public Span span() {
            return span;
        }

        public Binder binder() {
            return requireNonNull(binder);
        }

        public void resolveTo(Binder found) {
            binder = found;
        }
    }

    /** A constructor, with one child or none. */
    record Construct(String name, List<Expr> children, Span span) implements Expr {}

    record Tuple(List<Expr> children, Span span) implements Expr {}

    record ListOf(List<Expr> children, Span span) implements Expr {}

    record RecordOf(List<String> fields, List<Expr> children, Span span) implements Expr {}

    /** {@code { original with ... }}. */
    record Update(Expr original, RecordOf changes, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(original, changes);
        }
    }

    record Field(Expr owner, String name, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(owner);
        }
    }

    record Operation(Builtin operator, List<Expr> children, Span span) implements Expr {}

    record Apply(Expr function, List<Expr> arguments, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            List<Expr> children = new ArrayList<>(arguments);
            children.add(0, function);
            return children;
        }
    }

    record Fun(List<Pattern> parameters, Expr body, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(body);
        }
    }

    /** A run of {@code let ... in} and {@code e;}, kept flat so that a long body is not a deep tree. */
    record Block(List<Definition> steps, Expr last, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            List<Expr> children = new ArrayList<>();
            for (Definition step : steps) {
                children.addAll(step.bodies());
            }
            children.add(last);
            return children;
        }
    }

    record If(Expr condition, Expr then, Expr otherwise, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(condition, then, otherwise);
        }
    }

    record Case(Pattern pattern, @Nullable Expr guard, Expr body) {
        /** Those that see the pattern's variables. */
        List<Expr> children() {
            return guard == null ? List.of(body) : List.of(guard, body);
        }
    }

    record Match(Expr subject, List<Case> cases, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            List<Expr> children = new ArrayList<>(List.of(subject));
            for (Case each : cases) {
                children.addAll(each.children());
            }
            return children;
        }
    }

    record While(Expr condition, Expr body, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(condition, body);
        }
    }

    /** {@code for}, or {@code parfor} if it is parallel. Only the first may count down. */
    record For(boolean parallel, boolean countsDown, Pattern index, Expr from, Expr to, Expr body, Span span)
            implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(from, to, body);
        }
    }

    record Par(List<Expr> children, Span span) implements Expr {}

    /** A keyword that controls how its operand runs. */
    record Control(Keyword keyword, Expr body, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(body);
        }
    }

    /** {@code atomic when condition do body done}. The span ends with the condition. */
    record Guarded(Expr condition, Expr body, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(condition, body);
        }
    }

    /** An allocation with its clauses, or a function's body with its contract. The conditions are not among its children. */
    record Annotated(Expr subject, List<Clause> clauses, boolean isContract, Span span) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(subject);
        }

        public List<Clause> clauses(Predicate<Clause.Kind> keeps) {
            return clauses.stream().filter(clause -> keeps.test(clause.kind())).toList();
        }

        public boolean isAtomic() {
            return clauses.get(0).kind() == Clause.Kind.ATOMIC;
        }
    }

    enum Keyword {
        FORK,
        ATOMIC,
        AWAIT
    }
}
