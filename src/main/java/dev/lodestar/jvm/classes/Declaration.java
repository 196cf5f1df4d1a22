package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * A class or one of its members as the class file has it, whatever a model has replaced. This is what reflection sees.
 *
 * @param attributes by name, where in the file the content of each starts
 */
public record Declaration(
        ClassReader file, Kind kind, int access, String name, String descriptor, Map<String, Integer> attributes) {
    /** In the order of the constants of {@code Metadata}. */
    public enum Kind {
        CLASS,
        FIELD,
        METHOD,
        CONSTRUCTOR,
        COMPONENT
    }

    /** The class comes first. */
    static List<Declaration> all(ClassReader file) {
        List<Declaration> all = new ArrayList<>();
        int at = file.header + 8 + 2 * file.readUnsignedShort(file.header + 6);
        at = members(file, Kind.METHOD, members(file, Kind.FIELD, at, all), all);
        Declaration type = new Declaration(file, Kind.CLASS, file.getAccess(), "", "", new HashMap<>());
        type.readAttributes(at);
        all.add(0, type);
        Integer components = type.attributes.get("Record");
        if (components != null) {
            members(file, Kind.COMPONENT, components, all);
        }
        return all;
    }

    /** A file for a class that Lodestar has written, with its fields and public methods. */
    static ClassReader fileOf(ClassNode node) {
        ClassWriter out = new ClassWriter(0);
        out.visit(V17, node.access, node.name, null, node.superName, null);
        node.fields.forEach(field -> out.visitField(field.access, field.name, field.desc, null, null));
        node.methods.stream()
                .filter(method -> (method.access & ACC_PUBLIC) != 0)
                .forEach(method -> out.visitMethod(method.access, method.name, method.desc, null, null));
        return new ClassReader(out.toByteArray());
    }

    /** Gives where the list ends. */
    private static int members(ClassReader file, Kind kind, int start, List<Declaration> all) {
        int at = start + 2;
        for (int left = file.readUnsignedShort(start); left > 0; left--) {
            int access = kind == Kind.COMPONENT ? 0 : file.readUnsignedShort(at);
            at += kind == Kind.COMPONENT ? 0 : 2;
            String name = text(file, at);
            Declaration member = new Declaration(
                    file,
                    name.equals("<init>") ? Kind.CONSTRUCTOR : kind,
                    access,
                    name,
                    text(file, at + 2),
                    new HashMap<>());
            at = member.readAttributes(at + 4);
            if (!name.equals("<clinit>")) {
                all.add(member);
            }
        }
        return at;
    }

    private int readAttributes(int start) {
        int at = start + 2;
        for (int left = file.readUnsignedShort(start); left > 0; left--) {
            attributes.put(text(file, at), at + 6);
            at += 6 + file.readInt(at + 2);
        }
        return at;
    }

    private static String text(ClassReader file, int at) {
        return file.readUTF8(at, new char[file.getMaxStringLength()]);
    }

    public byte @Nullable [] attribute(String wanted) {
        Integer at = attributes.get(wanted);
        return at == null ? null : file.readBytes(at, file.readInt(at - 4));
    }

    public @Nullable String signature() {
        Integer at = attributes.get("Signature");
        return at == null ? null : text(file, at);
    }

    /** The classes in an attribute that is a list of them. */
    public @Nullable List<String> classes(String attribute) {
        Integer at = attributes.get(attribute);
        if (at == null) {
            return null;
        }
        List<String> names = new ArrayList<>();
        for (int index = 1; index <= file.readUnsignedShort(at); index++) {
            names.add(file.readClass(at + 2 * index, new char[file.getMaxStringLength()]));
        }
        return names;
    }

    /** A number or a text of the file's constant pool. */
    public Object constant(int index) {
        int at = file.getItem(index);
        if (file.readByte(at - 1) != 1) {
            return file.readConst(index, new char[0]);
        }
        try {
            return new DataInputStream(new ByteArrayInputStream(file.readBytes(at, 2 + file.readUnsignedShort(at))))
                    .readUTF();
        } catch (IOException e) {
            throw new Linker.MissingClass("the class file of " + file.getClassName() + " is damaged; compile it anew");
        }
    }
}
