package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The expressions in brackets: groups, tuples, lists and records. Each method starts after the opening bracket. */
record BracketParser(TokenStream tokens, ExprParser expressions) {

    Expr block(Token begin) {
        if (tokens.accept("end")) {
            return new Expr.Unit(tokens.since(begin));
        }
        Expr body = expressions.sequence();
        tokens.expect("end", begin);
        return body;
    }

    Expr parenthesised(Token open) {
        if (tokens.accept(")")) {
            return new Expr.Unit(tokens.since(open));
        }
        List<Expr> items = new ArrayList<>();
        do {
            items.add(expressions.sequence());
        } while (tokens.accept(","));
        tokens.expect(")", open);
        return items.size() == 1 ? items.get(0) : new Expr.Tuple(items, tokens.since(open));
    }

    Expr list(Token open) {
        List<Expr> items = new ArrayList<>();
        while (!tokens.at("]")) {
            items.add(expressions.parallel());
            if (!tokens.accept(";")) {
                break;
            }
        }
        tokens.expect("]", open);
        return new Expr.ListOf(items, tokens.since(open));
    }

    /** A record, or a copy of one with some fields replaced. */
    Expr braced(Token open) {
        if (tokens.at("}") || tokens.peek(1).is("=")) {
            return recordOf(open);
        }
        Expr original = expressions.application();
        if (!tokens.accept("with")) {
            throw tokens.expected(original instanceof Expr.Name ? "`=` or `with`" : "`with`");
        }
        if (tokens.at("}")) {
            throw tokens.expected("a field name");
        }
        return new Expr.Update(original, recordOf(open), tokens.since(open));
    }

    private Expr.RecordOf recordOf(Token open) {
        List<String> names = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        for (Named<Expr> field : fields(open)) {
            names.add(field.name());
            values.add(field.item());
        }
        return new Expr.RecordOf(names, values, tokens.since(open));
    }

    /** What follows the opening brace of a record, or of a model's params. */
    List<Named<Expr>> fields(Token open) {
        Map<String, Named<Expr>> fields = new LinkedHashMap<>();
        while (!tokens.at("}")) {
            Token name = tokens.expect(Token.Kind.NAME, "a name");
            tokens.expect("=");
            if (fields.put(name.text(), new Named<>(name.text(), name.span(), expressions.parallel())) != null) {
                throw new SourceError(name.span(), "`" + name.text() + "` is given twice");
            }
            if (!tokens.accept(";")) {
                break;
            }
        }
        tokens.expect("}", open);
        return List.copyOf(fields.values());
    }
}
