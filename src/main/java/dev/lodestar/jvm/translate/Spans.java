package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNullElse;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.source.Source;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** The places of one method's instructions. The text of a place says what the instruction does. */
final class Spans {
    private final String file;
    private final boolean isJdk;
    private final int[] lines;
    private final Int2ObjectMap<Span> plain = new Int2ObjectOpenHashMap<>();

    Spans(JvmMethod method, MethodNode body) {
        JvmClass owner = method.owner;
        this.file = requireNonNullElse(
                owner.linker.classPath.sourceOf(owner.name),
                requireNonNullElse(owner.node.sourceFile, owner.shortName() + ".class"));
        this.isJdk = owner.isJdk;
        this.lines = new int[body.instructions.size()];
        int line = Arrays.stream(body.instructions.toArray())
                .filter(LineNumberNode.class::isInstance)
                .mapToInt(first -> ((LineNumberNode) first).line)
                .findFirst()
                .orElse(1);
        for (int index = 0; index < lines.length; index++) {
            line = body.instructions.get(index) instanceof LineNumberNode next ? next.line : line;
            lines[index] = line;
        }
    }

    Span at(int index) {
        return plain.computeIfAbsent(lines[index], line -> at(index, "compute"));
    }

    Span at(int index, String text) {
        return Source.describing(file, lines[index], text, isJdk);
    }
}
