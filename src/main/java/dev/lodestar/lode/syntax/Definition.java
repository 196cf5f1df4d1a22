package dev.lodestar.lode.syntax;

import java.util.List;
import java.util.Set;

/** Something that binds names, in a block or at the top of a file. */
public sealed interface Definition {
    List<Variable> variables();

    List<Expr> bodies();

    static boolean bindsAny(List<Definition> definitions, Set<String> names) {
        return definitions.stream()
                .flatMap(definition -> definition.variables().stream())
                .anyMatch(variable -> names.contains(variable.name()));
    }

    record Let(Pattern pattern, Expr value) implements Definition {
        @Override
        public List<Variable> variables() {
            return pattern.variables();
        }

        @Override
        public List<Expr> bodies() {
            return List.of(value);
        }
    }

    /** Named functions, each with its variable at the same index. Only a recursive group has more than one. */
    record Functions(boolean recursive, List<Variable> variables, List<Expr.Fun> functions) implements Definition {
        @Override
        public List<Expr> bodies() {
            return List.copyOf(functions);
        }
    }

    record Param(Variable variable, Expr value) implements Definition {
        @Override
        public List<Variable> variables() {
            return List.of(variable);
        }

        @Override
        public List<Expr> bodies() {
            return List.of(value);
        }
    }
}
