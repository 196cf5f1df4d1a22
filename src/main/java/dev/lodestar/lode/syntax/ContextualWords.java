package dev.lodestar.lode.syntax;

import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds where {@code begin}, {@code end}, {@code downto} and {@code when} are keywords. None is reserved: each is a keyword only
 * where the text could have no meaning with a name in its place.
 */
public final class ContextualWords {
    private static final Set<String> WORDS = Set.of("begin", "end", "downto", "when");
    private static final Set<String> BLOCK_WORDS = Set.of("begin", "end");
    private static final Set<String> BEFORE_PARAMETERS = Set.of("let", "rec", "and", "fun", "param", "for", "parfor");
    private static final Set<String> BEFORE_LABEL = Set.of("{", ";", "with");
    private static final Set<String> CONDITION_OPENERS = Set.of("(", "[", "{", "!", "true", "false", "if", "match");

    /** A bracket that is open, or the header of a loop. */
    private static final class Open {
        final int start;
        boolean hasTo;
        int downto = -1;

        Open(int start) {
            this.start = start;
        }
    }

    private final List<Token> tokens;
    private boolean bindsBlockWord;

    private ContextualWords(List<Token> tokens) {
        this.tokens = new ArrayList<>(tokens);
    }

    /**
     * The source's tokens, in which those keywords are {@link Token.Kind#FIXED}.
     *
     * @param isAnyDefined whether one of these names is defined outside the source. It is asked only if there may be a block
     */
    public static List<Token> tokens(Source source, Predicate<Set<String>> isAnyDefined) {
        List<Token> plain = Lexer.tokens(source);
        if (plain.stream().noneMatch(token -> isAmong(token, WORDS))) {
            return plain;
        }
        ContextualWords words = new ContextualWords(plain);
        words.readPatterns();
        if (!words.bindsBlockWord
                && plain.stream().anyMatch(token -> isAmong(token, BLOCK_WORDS))
                && !isAnyDefined.test(BLOCK_WORDS)) {
            words.markBlocks();
        }
        words.markHeaders();
        return words.tokens;
    }

    /** Reads each pattern ahead of the parser, since a query or a recursive function may use a name before it is bound. */
    private void readPatterns() {
        boolean hasMatch = false; // Without one, a `|` in a query starts its condition.
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            hasMatch = token.is("match") || (hasMatch && !token.is("query") && !token.is("claim"));
            boolean startsCase = hasMatch && (token.is("|") || token.is("with"));
            if (startsCase || token.isAny(BEFORE_PARAMETERS)) {
                try {
                    readPattern(new TokenStream(tokens.subList(index + 1, tokens.size())), index + 1, startsCase);
                } catch (SourceError e) {
                    // The parser reports it, if a pattern has to stand here.
                }
            }
        }
    }

    private void readPattern(TokenStream ahead, int start, boolean isCase) {
        PatternParser patterns = new PatternParser(ahead);
        if (ahead.at("rec")) {
            return;
        }
        if (!isCase) {
            do {
                patterns.parameters().forEach(pattern -> bindsBlockWord |= hasBlockWord(pattern.variables()));
            } while (ahead.accept("::"));
            return;
        }
        Pattern pattern = patterns.pattern();
        boolean isGuarded = ahead.peek().isName("when");
        if (isGuarded) {
            mark(start + ahead.position());
        }
        // Anything else after `with` is a clause or a field.
        bindsBlockWord |= (isGuarded || ahead.at("->")) && hasBlockWord(pattern.variables());
    }

    /** No variable has these names, so only a field, a query or a claim can. */
    private void markBlocks() {
        Deque<Token> open = new ArrayDeque<>();
        for (int index = 0; index < tokens.size(); index++) {
            if (isAmong(tokens.get(index), BLOCK_WORDS)) {
                boolean isLabel = !open.isEmpty()
                        && open.peek().is("{")
                        && at(index - 1).isAny(BEFORE_LABEL)
                        && at(index + 1).is("=");
                if (!isLabel && !at(index - 1).is(".") && !at(index + 1).is(":")) {
                    mark(index);
                }
            }
            Token token = tokens.get(index);
            if (token.is("{") || token.is("begin")) {
                open.push(token);
            } else if (token.is("}") || token.is("end")) {
                open.poll();
            }
        }
    }

    /** A {@code for} without a {@code to} counts down, and {@code atomic} takes no second argument. */
    private void markHeaders() {
        Deque<Open> open = new ArrayDeque<>();
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            Open innermost = open.peek();
            if (token.isName("when") && at(index - 1).is("atomic") && startsCondition(at(index + 1))) {
                mark(index);
                open.push(new Open(index));
            } else if (token.isName("downto") && innermost != null && innermost.downto < 0) {
                boolean followsOperand = at(index - 1).kind() != Token.Kind.FIXED
                        || at(index - 1).isAny(Set.of(")", "]", "}", "end", "done"));
                innermost.downto = followsOperand ? index : -1;
            } else if (token.kind() == Token.Kind.FIXED) {
                switch (token.text()) {
                    case "(", "[", "{", "begin", "while", "for", "parfor" -> open.push(new Open(index));
                    case ")", "]", "}", "end", "done" -> open.poll();
                    case "to" -> {
                        if (innermost != null) {
                            innermost.hasTo = true;
                        }
                    }
                    case "do" -> {
                        if (innermost != null && isCountdown(innermost)) {
                            mark(innermost.downto);
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    private boolean isCountdown(Open header) {
        return !header.hasTo && header.downto >= 0 && at(header.start).isAny(Set.of("for", "parfor"));
    }

    private static boolean startsCondition(Token token) {
        return switch (token.kind()) {
            case NAME, CONSTRUCTOR, NUMBER -> true;
            case FIXED -> token.is("begin") || token.isAny(CONDITION_OPENERS);
            case STRING, END -> false;
        };
    }

    private void mark(int index) {
        Token word = tokens.get(index);
        tokens.set(index, new Token(Token.Kind.FIXED, word.text(), word.span()));
    }

    /** Past either end, the token that ends the text. */
    private Token at(int index) {
        return tokens.get(index < 0 || index >= tokens.size() ? tokens.size() - 1 : index);
    }

    private static boolean hasBlockWord(List<Variable> variables) {
        return variables.stream().anyMatch(variable -> BLOCK_WORDS.contains(variable.name()));
    }

    private static boolean isAmong(Token token, Set<String> words) {
        return token.kind() == Token.Kind.NAME && words.contains(token.text());
    }
}
