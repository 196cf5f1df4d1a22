package dev.lodestar.spark.codec;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.compile.Instance;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The canonical bytes of values and tasks: equal exactly if those are, in whichever JVM the program was compiled. Code
 * and places are known by the order of compilation. It serves {@link Purpose#MODEL}, which has no marks.
 */
public final class Codec {
    private enum Node {
        END,
        NUMBER,
        CELL,
        DATA,
        FUNCTION,
        FRAME
    }

    private static final Node[] NODES = Node.values();

    private final List<Code> codes;
    private final List<Monitor> monitors;
    private final List<Span> spans = new ArrayList<>();
    private final Map<Span, Integer> places = new HashMap<>();

    /** Nothing may have been compiled for the instance but its definitions and its start. */
    public Codec(Instance instance) {
        this.monitors = instance.start().main().context().monitors();
        this.codes = instance.codes();
        for (Code code : codes) {
            for (Instruction instruction : code.instructions) {
                if (places.putIfAbsent(instruction.span(), spans.size()) == null) {
                    spans.add(instruction.span());
                }
            }
        }
    }

    /** The number of an instruction's span, or -1 if there is no such instruction. */
    public int place(Span span) {
        return places.getOrDefault(span, -1);
    }

    public Span span(int place) {
        return spans.get(place);
    }

    public byte[] encode(Value value) {
        return write(value, new Varints.Out()).toBytes();
    }

    public Value value(byte[] bytes) {
        return read(new Varints.In(bytes));
    }

    public byte[] encode(Task task) {
        ThreadContext context = task.context();
        Varints.Out out = new Varints.Out()
                .number(context.home() - ThreadContext.DETACHED)
                .number(context.slot())
                .number(context.awaited() ? 1 : 0);
        out.number(context.atomic()).number(context.held().length);
        Arrays.stream(context.held()).forEach(out::number);
        write(context.identity(), out);
        context.monitors().forEach(monitor -> write(monitor.state(), out));
        out.number(task.effect().ordinal());
        switch (task.effect()) {
            case FAULT ->
                out.number(task.fault().kind().ordinal())
                        .text(task.fault().message())
                        .number(place(task.span()));
            case SPIN -> out.number(place(task.span()));
            default -> write(task.frame, out).number(task.depth);
        }
        return out.toBytes();
    }

    public Task task(byte[] bytes) {
        Varints.In in = new Varints.In(bytes);
        ThreadContext context = new ThreadContext(
                in.number() + ThreadContext.DETACHED,
                in.number(),
                in.number() == 1,
                in.number(),
                IntStream.range(0, in.number()).map(index -> in.number()).toArray(),
                read(in),
                monitors.stream().map(monitor -> monitor.withState(read(in))).toList());
        return switch (Effect.values()[in.number()]) {
            case FAULT ->
                Task.faulted(new Fault(Fault.Kind.values()[in.number()], in.text(), span(in.number())), context);
            case SPIN -> Task.spinning(span(in.number()), context);
            default -> Task.suspended((Compound) read(in), in.number(), context);
        };
    }

    /** Each distinct part once, after its own parts. So neither sharing nor depth shows in the bytes, or costs time. */
    private static Varints.Out write(Value root, Varints.Out out) {
        Map<Value, Integer> numbers = new HashMap<>();
        Deque<Value> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Value top = pending.element();
            int before = pending.size();
            if (top instanceof Compound compound && !numbers.containsKey(top)) {
                Stream.of(compound.parts)
                        .filter(part -> !numbers.containsKey(part))
                        .forEach(pending::push);
            }
            if (pending.size() == before && numbers.putIfAbsent(pending.pop(), numbers.size()) == null) {
                writeNode(top, numbers, out);
            }
        }
        return out.number(Node.END.ordinal());
    }

    private static void writeNode(Value value, Map<Value, Integer> numbers, Varints.Out out) {
        if (value instanceof Num number) {
            out.number(Node.NUMBER.ordinal()).rational(number.value());
        } else if (value instanceof Cell cell) {
            out.number(Node.CELL.ordinal()).number(cell.kind.ordinal()).number(cell.name);
        } else if (value instanceof Compound compound) {
            if (compound.head instanceof Tag tag) {
                out.number(Node.DATA.ordinal())
                        .number(tag.kind().ordinal())
                        .number(tag.names().size());
                tag.names().forEach(out::text);
            } else if (compound.head instanceof SuspensionSite site) {
                out.number(Node.FRAME.ordinal()).number(site.code().serial).number(site.pc());
            } else {
                out.number(Node.FUNCTION.ordinal()).number(((Code) compound.head).serial);
            }
            out.number(compound.parts.length);
            for (Value part : compound.parts) {
                out.number(requireNonNull(numbers.get(part)));
            }
        }
    }

    private Value read(Varints.In in) {
        List<Value> values = new ArrayList<>();
        while (true) {
            Node node = NODES[in.number()];
            switch (node) {
                case END -> {
                    return values.get(values.size() - 1);
                }
                case NUMBER -> values.add(new Num(in.rational()));
                case CELL -> values.add(new Cell(Cell.Kind.values()[in.number()], in.number()));
                case DATA, FUNCTION, FRAME -> {
                    Head head = readHead(node, in);
                    Value[] parts = new Value[in.number()];
                    Arrays.setAll(parts, index -> values.get(in.number()));
                    values.add(new Compound(head, parts));
                }
            }
        }
    }

    private Head readHead(Node node, Varints.In in) {
        if (node == Node.DATA) {
            Tag.Kind kind = Tag.Kind.values()[in.number()];
            return new Tag(
                    kind,
                    IntStream.range(0, in.number()).mapToObj(index -> in.text()).toList());
        }
        Code code = codes.get(in.number());
        return node == Node.FUNCTION ? code : code.site(in.number());
    }
}
