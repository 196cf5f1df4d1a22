package dev.lodestar.jvm.translate;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.machine.code.Assembler;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** The register of each local variable. The first registers hold the arguments, one each whatever its size. */
final class Locals {
    private final Assembler out;
    private final Int2IntOpenHashMap registers = new Int2IntOpenHashMap();

    Locals(JvmMethod method, MethodNode body, Assembler out) {
        this.out = out;
        int slot = 0;
        if (!method.is(Opcodes.ACC_STATIC)) {
            registers.put(slot++, 0);
        }
        for (Type argument : Type.getArgumentTypes(method.descriptor)) {
            registers.put(slot, registers.size());
            slot += argument.getSize();
        }
        if (!method.owner.isJdk && body.localVariables != null) {
            // A slot that serves several variables shows them all.
            Map<Integer, Set<String>> names = new TreeMap<>();
            body.localVariables.forEach(variable -> names.computeIfAbsent(variable.index, key -> new LinkedHashSet<>())
                    .add(variable.name));
            names.forEach((index, own) -> out.name(register(index), String.join("/", own)));
        }
    }

    int register(int slot) {
        return registers.computeIfAbsent(slot, key -> out.register());
    }
}
