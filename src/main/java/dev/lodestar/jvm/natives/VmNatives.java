package dev.lodestar.jvm.natives;

import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Children;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.jvm.translate.ArrayAccess;
import dev.lodestar.jvm.translate.AtomicAccess;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/** The methods of {@code Vm} that have no effect of their own. That class says what each does. */
final class VmNatives {
    static final Natives VM = Natives.of(Models.PACKAGE + "Vm");

    private VmNatives() {}

    static void define() {
        objects();
        initialisation();
        ThreadNatives.define();
        VM.define(
                "drawsWholeWords", thread -> Word.of(thread.world.speculation().mode() == Speculation.Mode.SAMPLED));
        VM.define("unsupported", thread -> {
            throw thread.unsupported(thread.text(thread.operand(0)));
        });
        VM.action("assume", thread -> thread.assume(Assumption.named(thread.text(thread.operand(0)))));
        VM.define("isCalledByProgram", thread -> Word.of(HostNatives.isCalledByProgram(thread, method -> false)));
        VM.define("callerClass", VmNatives::caller);
    }

    private static void objects() {
        VM.define("allocate", thread -> thread.objects.allocate(thread.type(0)));
        VM.define("allocateLike", thread -> thread.objects.allocateLike(thread.operand(0)));
        VM.define("singleton", thread -> thread.world.image().singleton(thread.type(0)));
        VM.define(
                "dropped",
                thread -> thread.world.image().singleton(thread.linker().dropped(thread.type(0))));
        VM.define("length", thread -> Word.of(thread.objects.length(thread.operand(0))));
        VM.define("hash", thread -> Word.of(thread.objects.hash(thread.operand(0))));
        VM.define("offerHash", thread -> Word.of(thread.objects.offerHash(thread.operand(0), (int) thread.integer(1))));
        VM.define("isExposed", thread -> Word.of(new Children(thread).canOthersReach(thread.operand(0))));
        VM.action("publish", thread -> thread.objects.publish(thread.operand(0)));
        VM.define(
                "get getInt getLong getDouble",
                thread -> access(thread, AtomicAccess.GET, Compound.UNIT, Compound.UNIT));
        VM.define("set setInt setLong setDouble", thread -> {
            Value object = thread.object(0);
            boolean isArray = thread.objects.typeOf(object).component != null;
            return access(
                    thread,
                    AtomicAccess.SET,
                    isArray ? ArrayAccess.storable(thread, object, thread.operand(2)) : thread.operand(2),
                    Compound.UNIT);
        });
        VM.define(
                "compareAndSet",
                thread -> access(thread, AtomicAccess.COMPARE_AND_SET, thread.operand(2), thread.operand(3)));
        VM.define(
                "peekInt",
                thread -> thread.objects.parts(thread.operand(0))[JvmClass.FIRST_SLOT + (int) thread.integer(1)]);
        VM.define("add", thread -> access(thread, AtomicAccess.GET_AND_ADD, thread.operand(2), Compound.UNIT));
        VM.define(
                "copyAtOnce",
                thread -> Word.of(thread.objects.copyAtOnce(
                        thread.operand(0), (int) thread.integer(1), thread.operand(2), (int) thread.integer(3), (int)
                                thread.integer(4))));
        VM.define(
                "overrides",
                thread -> Word.of(overrides(
                        thread.objects.typeOf(thread.operand(0)), thread.type(1), thread.text(thread.operand(2)))));
    }

    private static void initialisation() {
        VM.define("statics", thread -> thread.world.image().statics(thread.type(0)));
        VM.define("initialisationState", thread -> thread.objects.parts(thread.operand(0))[JvmClass.FIRST_SLOT]);
        VM.action("setInitialisationState", thread -> {
            new Children(thread).finishJoins(); // Others read it without the lock.
            thread.objects.edit(thread.operand(0))[JvmClass.FIRST_SLOT] = thread.operand(1);
        });
        VM.action("initialise", thread -> thread.initialise(thread.type(0)));
        VM.action(
                "initialiseEarlier", thread -> thread.initialise(thread.type(0).earlier()));
        VM.write(
                "runInitialiser",
                Natives.calling(
                        1,
                        thread -> requireNonNull(thread.type(0).initialiser()).code().bare));
    }

    private static Value access(RunningThread thread, AtomicAccess kind, Value first, Value second) {
        return kind.apply(thread, thread.object(0), JvmClass.FIRST_SLOT + (int) thread.integer(1), 'J', first, second);
    }

    private static boolean overrides(JvmClass type, JvmClass base, String signature) {
        Pattern pattern = Pattern.compile(signature);
        for (JvmClass each = type; !each.equals(base); each = requireNonNull(each.superclass)) {
            if (each.methods.entrySet().stream()
                    .anyMatch(method -> !method.getValue().is(Opcodes.ACC_STATIC | Opcodes.ACC_NATIVE)
                            && pattern.matcher(method.getKey()).matches())) {
                return true;
            }
        }
        return false;
    }

    /** The class of the first frame below the native one that is not hidden. */
    private static Value caller(RunningThread thread) {
        return thread.mirror(thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                .skip(1)
                .map(JavaFrames::methodOf)
                .filter(method -> method != null && !method.isHidden)
                .findFirst()
                .map(method -> method.owner)
                .orElse(null));
    }
}
