package dev.lodestar.jvm.natives;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.Declaration;
import dev.lodestar.jvm.classes.JdkModules;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.ImageObject;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.translate.Conversions;
import dev.lodestar.jvm.translate.Glue;
import dev.lodestar.jvm.translate.Proxies;
import dev.lodestar.machine.value.Value;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** The methods of {@code Metadata}, which says what each does, and the constant pool from which the JDK reads annotations. */
final class MetadataNatives {
    private static final Natives METADATA = Natives.of(Models.PACKAGE + "reflection/Metadata");
    private static final String POOL = "jdk/internal/reflect/ConstantPool";

    private MetadataNatives() {}

    static void define() {
        members();
        modules();
        METADATA.define("resolve", thread -> {
            JvmMethod method = thread.type(0).resolve(thread.text(thread.operand(1)));
            return thread.mirror(method == null ? null : method.owner);
        });
        METADATA.define("statics", thread -> Image.usableStatics(thread, thread.type(0)));
        METADATA.define("hasOtherFields", thread -> Word.of(Models.changesFields(thread.type(0).name)));
        METADATA.define(
                "converts",
                thread -> Word.of(Conversions.isPossible(
                        thread.linker(),
                        Type.getType(thread.type(0).descriptor()),
                        Type.getType(thread.type(1).descriptor()))));
        METADATA.define("proxyClass", thread -> {
            List<JvmClass> interfaces = Stream.of(thread.objects.parts(thread.operand(0)))
                    .skip(JvmClass.FIRST_SLOT)
                    .map(mirror -> requireNonNull(((ImageObject) mirror).owner))
                    .toList();
            return thread.mirror(Proxies.of(thread.linker(), interfaces, (int) thread.integer(1)));
        });
        Natives.of("java/lang/reflect/Proxy")
                .define("isProxyClass", thread -> Word.of(thread.type(0).isProxy()));
        METADATA.define(
                "isMadeInRun",
                thread -> Word.of(thread.world.initialisation() == null && !thread.isInImage(holder(thread))));
        METADATA.define("constant", thread -> {
            JvmClass holder = holder(thread);
            JvmField field = holder.statics.get(0);
            return thread.objects.read(Image.usableStatics(thread, holder), field.slot, field);
        });
        METADATA.define("caller", thread -> caller(thread, 1));
        Natives.of("jdk/internal/reflect/Reflection").define("getCallerClass", thread -> caller(thread, 2));
        Natives.of("java/lang/Class").define("getConstantPool", thread -> {
            JvmClass type = thread.linker().load(POOL);
            Value pool = thread.objects.allocate(type);
            thread.objects.edit(pool)[type.slot("constantPoolOop")] = thread.operand(0);
            return pool;
        });
        Natives.of(POOL)
                .define("getUTF8At0 getIntAt0 getLongAt0 getFloatAt0 getDoubleAt0", thread -> pooled(thread, 1));
        METADATA.define("text", thread -> pooled(thread, 0));
    }

    private static void members() {
        METADATA.array("members", "[I", thread -> {
            List<Declaration> all = thread.type(0).declarations();
            Declaration.Kind kind = Declaration.Kind.values()[(int) thread.integer(1)];
            String name = Null.is(thread.operand(2)) ? null : thread.text(thread.operand(2));
            long flags = thread.integer(3);
            if (kind == Declaration.Kind.FIELD && flags == 0 && hidesFields(thread.type(0))) {
                throw thread.unsupported("the fields of " + thread.type(0) + " are not modelled");
            }
            return IntStream.range(0, all.size())
                    .filter(index -> all.get(index).kind() == kind
                            && (name == null || all.get(index).name().equals(name))
                            && (all.get(index).access() & flags) == flags)
                    .mapToObj(Word::of)
                    .toList();
        });
        METADATA.define("name", thread -> thread.string(member(thread).name()));
        METADATA.define(
                "key",
                thread -> thread.string(member(thread).name() + member(thread).descriptor()));
        METADATA.define("modifiers", thread -> Word.of(member(thread).access()));
        METADATA.define("signature", thread -> thread.string(member(thread).signature()));
        METADATA.define("attribute", thread -> {
            byte[] bytes = member(thread).attribute(thread.text(thread.operand(2)));
            return bytes == null ? Null.VALUE : thread.world.image().bytes(bytes);
        });
        METADATA.define("type", thread -> {
            String descriptor = member(thread).descriptor();
            return thread.mirror(thread.linker().load(Type.getType(descriptor.substring(descriptor.indexOf(')') + 1))));
        });
        METADATA.classArray(
                "parameters",
                thread -> Stream.of(Type.getArgumentTypes(member(thread).descriptor()))
                        .map(type -> thread.linker().load(type).name)
                        .toList());
        METADATA.classArray(
                "exceptions", thread -> requireNonNullElse(member(thread).classes("Exceptions"), List.of()));
    }

    /** Whether the JDK keeps some of them from reflection. */
    private static boolean hidesFields(JvmClass type) {
        return type.isJdk
                && type.name.matches(
                        "java/lang/(Class|ClassLoader|Module|reflect/(AccessibleObject|Constructor|Field|Method))");
    }

    private static void modules() {
        METADATA.define("loaderDepth", thread -> Word.of(JdkModules.loaderDepth(thread.type(0))));
        METADATA.define("moduleName", thread -> {
            Module module = JdkModules.of(thread.type(0));
            return thread.string(module == null ? null : module.getName());
        });
        METADATA.define(
                "shares",
                thread -> Word.of(JdkModules.shares(
                        thread.text(thread.operand(0)), thread.text(thread.object(1)), thread.integer(2) != 0)));
    }

    private static Declaration member(RunningThread thread) {
        return thread.type(0).declarations().get((int) thread.integer(1));
    }

    /** The class and the index are the operands from that one on. */
    private static Value pooled(RunningThread thread, int first) {
        Object constant = thread.type(first).declarations().get(0).constant((int) thread.integer(first + 1));
        return constant instanceof Number number ? Image.number(number) : thread.string((String) constant);
    }

    /** A constant is the one field of a class of its own, so that the image makes it as it does any other. */
    private static JvmClass holder(RunningThread thread) {
        String key = thread.text(thread.operand(1));
        String name = METADATA.owner + "$$" + thread.type(0).name + " " + key;
        JvmClass holder = thread.linker().known(name);
        if (holder == null) {
            ClassNode node = Linker.bare(name, ACC_SYNTHETIC);
            node.visitField(ACC_STATIC | ACC_FINAL, "value", Glue.OBJECT.getDescriptor(), null, null);
            Glue out = new Glue(node, ACC_STATIC, "<clinit>", "()V");
            out.visitLdcInsn(Type.getObjectType(thread.type(0).name));
            out.push(key);
            out.callStatic(
                    Models.PACKAGE + "reflection/Constants",
                    "compute",
                    Glue.OBJECT,
                    Type.getType(Class.class),
                    Glue.STRING);
            out.visitFieldInsn(PUTSTATIC, name, "value", Glue.OBJECT.getDescriptor());
            out.returnValue();
            holder = thread.linker().define(node, true);
        }
        return holder;
    }

    /** The class of the frame that lies so many below the native one, not counting those of models. */
    private static Value caller(RunningThread thread, int depth) {
        return thread.mirror(thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                .skip(1)
                .map(JavaFrames::methodOf)
                .filter(method -> method != null && !(method.isHidden && method.owner.isJdk))
                .skip(depth - 1L)
                .findFirst()
                .map(method -> method.owner)
                .orElse(thread.linker().load(Linker.OBJECT)));
    }
}
