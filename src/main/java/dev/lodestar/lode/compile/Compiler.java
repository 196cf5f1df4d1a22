package dev.lodestar.lode.compile;

import dev.lodestar.lode.StandardLibrary;
import dev.lodestar.lode.syntax.Binder;
import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Pattern;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates one function or thread body. Each method that compiles an expression gives the operand of its value. */
final class Compiler {
    private final Scope.Known known;
    private final LodeAssembler out;
    private final Scope scope;
    private final ClauseCompiler clauses;
    private final LoopCompiler loops;
    private final TraceNotes notes;

    Compiler(Scope.Known known, Code code, List<Variable> captures, Span span) {
        this.known = known;
        this.out = new LodeAssembler(code, known, span);
        this.scope = new Scope(known, out, captures);
        this.clauses = new ClauseCompiler(this, out);
        this.notes = new TraceNotes(out);
        this.loops = new LoopCompiler(this, out, scope);
    }

    /** Makes the code a thread that returns the expression's value. */
    void thread(Expr body) {
        exit(value(body), body.span());
    }

    /** The same for the main thread. Its return ends the run, so in an audit its last stretch ends in a step before that. */
    void mainThread(Expr body) {
        int result = value(body);
        if (out.purpose.isAudit()) {
            out.ghostYield(body.span());
        }
        exit(result, body.span());
    }

    /** Makes the code a thread that returns a tuple of what the definition binds. */
    void thread(Definition definition, Span span) {
        define(definition);
        exit(out.make(Tag.TUPLE, span, scope.operands(definition.variables())), span);
    }

    private void exit(int value, Span span) {
        out.perform(Effect.EXIT, span, value);
        out.finish();
    }

    int value(Expr expr) {
        int operand = compile(expr, false);
        notes.computed(expr, operand);
        return operand;
    }

    int[] values(List<Expr> exprs) {
        return exprs.stream().mapToInt(this::value).toArray();
    }

    /** In tail position a call does not come back, and its operand is never read. */
    int compile(Expr expr, boolean tail) {
        Span span = expr.span();
        if (expr instanceof Expr.Literal literal) {
            return out.constant(Scope.literal(literal));
        } else if (expr instanceof Expr.Name name) {
            return name.binder() instanceof Builtin builtin
                    ? builtinAsValue(builtin, span)
                    : scope.operand((Variable) name.binder());
        } else if (expr instanceof Expr.Construct construct) {
            return out.make(Tag.constructor(construct.name()), span, values(expr.children()));
        } else if (expr instanceof Expr.Tuple) {
            return out.make(Tag.TUPLE, span, values(expr.children()));
        } else if (expr instanceof Expr.ListOf) {
            return list(expr.children(), span);
        } else if (expr instanceof Expr.RecordOf record) {
            return record(record);
        } else if (expr instanceof Expr.Update) {
            return out.primitive(RecordPrimitives::updated, span, values(expr.children()));
        } else if (expr instanceof Expr.Field field) {
            return out.compute(Op.FIELD, 0, span, value(field.owner()), out.make(Tag.constructor(field.name()), span));
        } else if (expr instanceof Expr.Operation operation) {
            return builtin(operation.operator(), expr.children(), span, false);
        } else if (expr instanceof Expr.Apply apply) {
            return application(apply, tail);
        } else if (expr instanceof Expr.Fun fun) {
            return closures(List.of(), List.of(fun))[0];
        } else if (expr instanceof Expr.Block block) {
            block.steps().forEach(this::define);
            return compile(block.last(), tail);
        } else if (expr instanceof Expr.If branch) {
            return conditional(branch, tail);
        } else if (expr instanceof Expr.Match match) {
            return match(match, tail);
        } else if (expr instanceof Expr.While loop) {
            return loops.whileLoop(loop);
        } else if (expr instanceof Expr.For loop) {
            return loop.parallel() ? parallelLoop(loop) : loops.forLoop(loop);
        } else if (expr instanceof Expr.Annotated annotated) {
            return clauses.annotated(annotated, tail);
        } else if (expr instanceof Expr.Guarded guarded) {
            out.perform(Effect.AWAIT_ATOMIC, span, thunk(guarded.condition()));
            return atomicBody(guarded.body(), span);
        } else if (expr instanceof Expr.Par) {
            int[] threads = expr.children().stream().mapToInt(this::thunk).toArray();
            return out.perform(Effect.JOIN_ALL, span, out.perform(Effect.PAR, span, threads));
        }
        return control((Expr.Control) expr);
    }

    private void define(Definition definition) {
        if (definition instanceof Definition.Functions group) {
            for (int index = 0; index < group.variables().size(); index++) {
                Variable name = group.variables().get(index);
                Expr.Fun function = group.functions().get(index);
                known.arities.put(name, arity(function));
                if (StandardLibrary.blamesCaller(name)
                        || (known.purpose.isAudit()
                                && function.body() instanceof Expr.Annotated body
                                && body.isContract())) {
                    known.blamers.add(name);
                }
            }
            int[] closures = closures(group.recursive() ? group.variables() : List.of(), group.functions());
            for (int index = 0; index < closures.length; index++) {
                scope.bind(group.variables().get(index), closures[index]);
            }
        } else if (definition instanceof Definition.Let let) {
            scope.bind(let.pattern(), value(let.value()));
        } else {
            scope.bind(definition.variables().get(0), value(((Definition.Param) definition).value()));
        }
    }

    /** Functions that call each other share their captures, and each makes the others anew: no value is cyclic. */
    private int[] closures(List<Variable> recursive, List<Expr.Fun> functions) {
        List<Variable> captures = scope.captures(functions);
        List<Code> codes = new ArrayList<>();
        for (Expr.Fun fun : functions) {
            codes.add(known.newCode(captures.size() + arity(fun)));
        }
        int[] closures = new int[functions.size()];
        for (int index = 0; index < closures.length; index++) {
            Expr.Fun fun = functions.get(index);
            Compiler inner = new Compiler(known, codes.get(index), captures, fun.span());
            for (int sibling = 0; sibling < recursive.size(); sibling++) {
                inner.scope.bind(
                        recursive.get(sibling),
                        inner.out.sibling(codes.get(sibling), fun.span(), inner.scope.operands(captures)));
            }
            inner.function(fun, captures.size());
            closures[index] = closure(codes.get(index), captures, fun.span());
        }
        return closures;
    }

    private int closure(Code code, List<Variable> captures, Span span) {
        return out.make(code, span, scope.operands(captures));
    }

    private void function(Expr.Fun fun, int firstArgument) {
        int arity = arity(fun);
        for (int index = 0; index < arity; index++) {
            scope.bind(fun.parameters().get(index), firstArgument + index);
        }
        List<Pattern> later = fun.parameters().subList(arity, fun.parameters().size());
        Expr body = later.isEmpty() ? fun.body() : new Expr.Fun(later, fun.body(), fun.span());
        out.emit(Op.RETURN, fun.span(), compile(body, true));
        out.finish();
    }

    /** A parameter that can fail to match is matched as soon as its argument comes. */
    private static int arity(Expr.Fun fun) {
        int arity = 1;
        while (arity < fun.parameters().size()
                && Scope.isTrivial(fun.parameters().get(arity - 1))) {
            arity++;
        }
        return arity;
    }

    private int builtinAsValue(Builtin builtin, Span span) {
        if (builtin.arity() == 0) {
            return BuiltinCompiler.emit(out, builtin, span);
        }
        Code code = known.newCode(builtin.arity());
        LodeAssembler wrapper = new LodeAssembler(code, known, span);
        int[] arguments = IntStream.range(0, builtin.arity()).toArray();
        wrapper.emit(Op.RETURN, span, BuiltinCompiler.emit(wrapper, builtin, span, arguments));
        wrapper.finish();
        return out.constant(code.bare);
    }

    /** {@code f a b} is {@code (f a) b}, so arguments go together only where {@code f a} is known to do nothing. */
    private int application(Expr.Apply apply, boolean tail) {
        List<Expr> arguments = apply.arguments();
        Binder callee = apply.function() instanceof Expr.Name name ? name.binder() : null;
        int given = 0;
        int result;
        if (callee instanceof Builtin builtin && arguments.size() >= builtin.arity()) {
            given = builtin.arity();
            result = builtinCall(builtin, arguments.subList(0, given), apply.span());
        } else {
            result = value(apply.function());
        }
        int together = callee instanceof Variable variable ? known.arities.getOrDefault(variable, 1) : 1;
        boolean keepsFrame = !tail || (callee instanceof Variable variable && known.blamers.contains(variable));
        while (given < arguments.size()) {
            int[] operands = values(arguments.subList(given, Math.min(arguments.size(), given + together)));
            given += operands.length;
            together = 1;
            if (!keepsFrame && given == arguments.size()) {
                out.emit(Op.TAIL_CALL, apply.span(), Assembler.prepend(result, operands));
            } else {
                result = out.call(apply.span(), result, operands);
            }
        }
        return result;
    }

    private int builtinCall(Builtin builtin, List<Expr> arguments, Span span) {
        if (builtin.isForm()) {
            return clauses.form(builtin, arguments.get(0), span);
        }
        if (known.purpose.inlinesFunctions()
                && !arguments.isEmpty()
                && arguments.get(0) instanceof Expr.Fun fun
                && fun.parameters().size() == BuiltinCompiler.bodyArity(builtin)) {
            int[] others = values(arguments.subList(1, arguments.size()));
            return BuiltinCompiler.traversal(out, builtin, span, given -> inlined(fun, given), others);
        }
        return builtin(builtin, arguments, span, true);
    }

    private int builtin(Builtin builtin, List<Expr> arguments, Span span, boolean isCall) {
        int result = BuiltinCompiler.emit(out, builtin, span, values(arguments));
        notes.applied(builtin, arguments, isCall);
        return result;
    }

    /** The function's body in place of a call with all its arguments. */
    private int inlined(Expr.Fun fun, int[] arguments) {
        for (int index = 0; index < arguments.length; index++) {
            scope.bind(fun.parameters().get(index), arguments[index]);
        }
        return value(fun.body());
    }

    /** Built backwards and then reversed, so that a long one keeps few registers live. */
    private int list(List<Expr> items, Span span) {
        int reversed = out.constant(Compound.NIL);
        for (Expr item : items) {
            reversed = out.make(Tag.CONS, span, value(item), reversed);
        }
        Value constant = out.constantOf(reversed);
        return constant == null
                ? out.primitive(Builtin.REV, span, reversed)
                : out.constant(Lists.reverse(constant, null));
    }

    private int record(Expr.RecordOf record) {
        int[] written = values(record.children());
        List<String> fields = record.fields().stream().sorted().toList();
        int[] parts = new int[written.length];
        for (int index = 0; index < written.length; index++) {
            parts[Collections.binarySearch(fields, record.fields().get(index))] = written[index];
        }
        return out.make(new Tag(Tag.Kind.RECORD, fields), record.span(), parts);
    }

    private int conditional(Expr.If branch, boolean tail) {
        int result = out.register();
        int otherwise = out.label();
        int end = out.label();
        out.jump(Op.UNLESS, otherwise, branch.condition().span(), value(branch.condition()));
        out.move(result, compile(branch.then(), tail), branch.span());
        out.jump(Op.JUMP, end, branch.span());
        out.place(otherwise);
        out.move(result, compile(branch.otherwise(), tail), branch.span());
        out.place(end);
        return result;
    }

    private int match(Expr.Match match, boolean tail) {
        int subject = value(match.subject());
        int result = out.register();
        int end = out.label();
        for (Expr.Case each : match.cases()) {
            int next = out.label();
            scope.match(each.pattern(), subject, next);
            if (each.guard() != null) {
                out.jump(Op.UNLESS, next, each.guard().span(), value(each.guard()));
            }
            out.move(result, compile(each.body(), tail), match.span());
            out.jump(Op.JUMP, end, match.span());
            out.place(next);
        }
        out.emit(Op.NO_MATCH, match.subject().span(), subject);
        out.place(end);
        return result;
    }

    private int parallelLoop(Expr.For loop) {
        Span span = loop.span();
        int[] ends = values(List.of(loop.from(), loop.to()));
        List<Variable> captures = scope.captures(List.of(loop.body()));
        Code code = known.newCode(captures.size() + 1);
        Compiler inner = new Compiler(known, code, captures, span);
        inner.scope.bind(loop.index(), captures.size());
        inner.value(loop.body());
        inner.exit(inner.out.constant(Compound.UNIT), span);
        int threads = out.perform(Effect.PARFOR, span, closure(code, captures, span), ends[0], ends[1]);
        out.perform(Effect.JOIN_ALL, span, threads);
        return out.constant(Compound.UNIT);
    }

    private int control(Expr.Control control) {
        Span span = control.span();
        return switch (control.keyword()) {
            case FORK -> out.perform(Effect.FORK, span, thunk(control.body()));
            case AWAIT -> out.perform(Effect.AWAIT, span, thunk(control.body()));
            case ATOMIC -> {
                out.perform(Effect.ATOMIC, span);
                yield atomicBody(control.body(), span);
            }
        };
    }

    private int atomicBody(Expr body, Span span) {
        int result = value(body);
        out.emit(Op.LEAVE_ATOMIC, span);
        return result;
    }

    /** A closure that runs the expression on a stack of its own. */
    private int thunk(Expr body) {
        return thunk(body, List.of(), null);
    }

    int closure(Clause clause) {
        return thunk(clause.condition(), clause.parameters(), clause);
    }

    private int thunk(Expr body, List<Variable> parameters, @Nullable Clause clause) {
        List<Variable> captures = scope.captures(List.of(body));
        Code code = known.newCode(captures.size() + parameters.size(), clause);
        Compiler inner = new Compiler(known, code, captures, body.span());
        for (int index = 0; index < parameters.size(); index++) {
            inner.scope.bind(parameters.get(index), captures.size() + index);
        }
        inner.thread(body);
        return closure(code, captures, body.span());
    }
}
