package dev.lodestar.jvm.natives;

import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.ImageObject;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.translate.AtomicAccess;
import dev.lodestar.jvm.translate.ByteViews;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** {@code Unsafe}, on objects and arrays. The offset of a field is eight times its slot, and there is no raw memory. */
final class UnsafeNatives {
    private static final List<String> CLASSES = List.of("jdk/internal/misc/Unsafe", "sun/misc/Unsafe");
    private static final int ARRAY_BASE = 16;

    private UnsafeNatives() {}

    static void define() {
        Natives.of(CLASSES.get(0))
                .define(
                        "getUnsafe",
                        thread -> thread.world.image().singleton(thread.linker().load(CLASSES.get(0))));
        for (String name : CLASSES) {
            Natives unsafe = Natives.of(name);
            unsafe.constant("loadFence storeFence fullFence storeStoreFence loadLoadFence", Compound.UNIT);
            unsafe.constant("arrayBaseOffset", Word.of(ARRAY_BASE));
            unsafe.constant("addressSize", Word.of(Long.BYTES));
            unsafe.constant("pageSize", Word.of(4096));
            unsafe.define("arrayIndexScale", thread -> Word.of(scale(arrayType(thread))));
            unsafe.define(
                    "objectFieldOffset(Ljava/lang/Class;Ljava/lang/String;)J",
                    thread -> offset(thread, thread.type(1), thread.operand(2)));
            unsafe.define("objectFieldOffset", thread -> offset(thread, name, false));
            unsafe.define("staticFieldOffset", thread -> offset(thread, name, true));
            unsafe.define("staticFieldBase", thread -> Image.usableStatics(thread, ownerOfField(thread)));
            unsafe.action("ensureClassInitialized", thread -> thread.initialise(thread.type(1)));
            unsafe.define("allocateInstance", thread -> {
                if (thread.type(1).is(Opcodes.ACC_ABSTRACT)) {
                    throw thread.raise(
                            "java/lang/InstantiationException", thread.type(1).javaName());
                }
                thread.initialise(thread.type(1));
                return thread.objects.allocate(thread.type(1));
            });
            unsafe.write("park", Natives.calling(1, thread -> thread.world.guest("Clock", "park").bare));
            unsafe.write("unpark", Natives.calling(1, thread -> thread.world.guest("Clock", "unpark").bare));
        }
    }

    /** Null unless the method is one of its accesses. */
    static Natives.@Nullable Body access(JvmMethod method) {
        AtomicAccess kind = CLASSES.contains(method.owner.name) && method.descriptor.startsWith("(Ljava/lang/Object;J")
                ? AtomicAccess.named(method.name)
                : null;
        if (kind == null || method.arity() != 3 + kind.values) {
            return null;
        }
        char type = (kind.values == 0
                        ? Type.getReturnType(method.descriptor)
                        : Type.getArgumentTypes(method.descriptor)[2])
                .getDescriptor()
                .charAt(0);
        return Natives.applying(thread -> access(thread, kind, type));
    }

    private static Value access(RunningThread thread, AtomicAccess kind, char type) {
        Value object = thread.operand(1);
        if (Null.is(object)) {
            throw thread.unsupported("raw memory is not modelled");
        }
        long offset = thread.integer(2);
        Value first = kind.values > 0 ? thread.operand(3) : Compound.UNIT;
        JvmClass owner = thread.objects.typeOf(object);
        if (owner.component != null && letter(owner.name.charAt(1)) != letter(type)) {
            return ByteViews.access(thread, kind, object, offset - ARRAY_BASE, type, false, first);
        }
        long scale = owner.component != null ? scale(owner) : Long.BYTES;
        long index = offset - ARRAY_BASE;
        boolean isField = index >= 0 && index % scale == 0 && index / scale < thread.objects.length(object);
        int slot = JvmClass.FIRST_SLOT + (int) (index / scale);
        if (!isField
                || (thread.objects.locationOf(object, slot) instanceof JvmField field
                        && letter(field.descriptor.charAt(0)) != letter(type))) {
            throw thread.unsupported("this access by Unsafe does not fit the object, a " + owner.shortName());
        }
        return kind.apply(thread, object, slot, type, first, kind.values > 1 ? thread.operand(4) : Compound.UNIT);
    }

    private static char letter(char descriptor) {
        return descriptor == '[' ? 'L' : descriptor;
    }

    private static JvmClass arrayType(RunningThread thread) {
        if (thread.type(1).component == null) {
            throw thread.unsupported("Unsafe is asked about the elements of " + thread.type(1) + ", which is no array");
        }
        return thread.type(1);
    }

    private static int scale(JvmClass array) {
        return switch (array.name.charAt(1)) {
            case 'Z', 'B' -> 1;
            case 'C', 'S' -> 2;
            case 'J', 'D' -> 8;
            default -> 4;
        };
    }

    /** Of the {@code Field} that is the first argument. */
    private static Value offset(RunningThread thread, String unsafe, boolean isStatic) {
        JvmClass owner = ownerOfField(thread);
        if (unsafe.startsWith("sun/") && (owner.isHidden() || owner.isSubtypeOf("java/lang/Record"))) {
            throw thread.raise(
                    "java/lang/UnsupportedOperationException", "the fields of " + owner + " have no offsets");
        } else if (((((Word) part(thread, "modifiers")).bits & Opcodes.ACC_STATIC) != 0) != isStatic) {
            throw thread.raise("java/lang/IllegalArgumentException", null);
        }
        return offset(thread, owner, part(thread, "name"));
    }

    private static Value offset(RunningThread thread, JvmClass owner, Value name) {
        JvmField field = owner.field(thread.text(name), null);
        if (field == null) {
            throw thread.unsupported("the field " + owner + "." + thread.text(name) + " is not modelled");
        }
        return Word.of(ARRAY_BASE + (long) Long.BYTES * (field.slot - JvmClass.FIRST_SLOT));
    }

    private static JvmClass ownerOfField(RunningThread thread) {
        return requireNonNull(((ImageObject) part(thread, "clazz")).owner);
    }

    /** Of the {@code Field} that is the first argument. */
    private static Value part(RunningThread thread, String name) {
        return thread.objects
                .parts(thread.object(1))[
                thread.objects.typeOf(thread.operand(1)).slot(name)];
    }
}
