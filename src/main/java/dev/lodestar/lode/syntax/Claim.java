package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A statement to decide. */
public sealed interface Claim {
    Span span();

    /** Without the {@code not}s before it. */
    default Claim positive() {
        return this instanceof Not not ? not.negated.positive() : this;
    }

    default boolean is(Kind kind) {
        return this instanceof Property property && property.kind == kind;
    }

    default boolean isNegated() {
        return this instanceof Not not && !not.negated.isNegated();
    }

    /** The operator is one of {@code = < <= > >=}. */
    record Comparison(Query query, Builtin operator, Expr bound, Span span) implements Claim {}

    /** Without a relation, results are coupled by equality. */
    record Refines(
            Path model,
            Span modelSpan,
            List<Named<Expr>> params,
            @Nullable Expr relation,
            Span span) implements Claim {}

    record Not(Claim negated, Span span) implements Claim {}

    /** A claim that is a single word. */
    record Property(Kind kind, Span span) implements Claim {}

    enum Kind {
        SAFE,
        TERMINATES,
        ALWAYS_TERMINATES,
        LIVELOCK_FREE,
        DETERMINISTIC,
        SCHEDULE_INDEPENDENT_SAFETY,
        RACE_FREE,
        DISENTANGLED,
        WELL_TYPED,
        REDUCIBLE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
