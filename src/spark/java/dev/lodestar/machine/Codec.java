package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Span;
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
 * and places are known by the order of compilation. It serves {@link Purpose#MODEL}, which has no marks and no watch.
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
    private final List<Span> spans = new ArrayList<>();
    private final Map<Span, Integer> places = new HashMap<>();

    /** Nothing may have been compiled for the instance but its definitions and its start. */
    public Codec(Instance instance) {
        instance.start();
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
        return write(value, new Wire.Out()).toBytes();
    }

    public Value value(byte[] bytes) {
        return read(new Wire.In(bytes));
    }

    public byte[] encode(Task task) {
        Role role = task.role();
        Wire.Out out = new Wire.Out()
                .number(role.home() - Role.DETACHED)
                .number(role.slot())
                .number(role.awaited() ? 1 : 0);
        out.number(role.atomic()).number(role.held().length);
        Arrays.stream(role.held()).forEach(out::number);
        write(role.ledger(), out).number(task.effect().ordinal());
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
        Wire.In in = new Wire.In(bytes);
        Role role = new Role(
                in.number() + Role.DETACHED,
                in.number(),
                in.number() == 1,
                in.number(),
                IntStream.range(0, in.number()).map(index -> in.number()).toArray(),
                null,
                (Compound) read(in));
        return switch (Effect.values()[in.number()]) {
            case FAULT -> Task.faulted(new Fault(Fault.Kind.values()[in.number()], in.text(), span(in.number())), role);
            case SPIN -> Task.spinning(span(in.number()), role);
            default -> Task.suspended((Compound) read(in), in.number(), role);
        };
    }

    /** Each distinct part once, after its own parts. So neither sharing nor depth shows in the bytes, or costs time. */
    private static Wire.Out write(Value root, Wire.Out out) {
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

    private static void writeNode(Value value, Map<Value, Integer> numbers, Wire.Out out) {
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
            } else if (compound.head instanceof Site site) {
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

    private Value read(Wire.In in) {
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

    private Head readHead(Node node, Wire.In in) {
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
