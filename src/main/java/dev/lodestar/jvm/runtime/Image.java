package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The objects that exist outside every state: string constants, {@code Class} objects, static fields, and what class
 * initialisers have built. An initialiser runs here once, for all runs, if it is the JDK's or is pure: if it has no
 * effect, writes only its own objects, and reads nothing that a run writes. Any other runs within each run, as on a JVM.
 */
public final class Image {
    /** Where a class's initialiser runs. */
    enum Place {
        IMAGE,
        RUN
    }

    public final Linker linker;

    /** What the initialisers have reached. */
    public final Set<Assumption> assumed = ConcurrentHashMap.newKeySet();

    /** For each head of a result, the first enum or record that has had it. */
    public final Map<Tag, JvmClass> resultTypes = new ConcurrentHashMap<>();

    final Map<JvmClass, Place> places = new ConcurrentHashMap<>();
    private final Map<Object, ImageObject> named = new ConcurrentHashMap<>();
    private final Map<JvmClass, ImageObject> statics = new ConcurrentHashMap<>();
    private final Location stringBytes;

    /** Whether an object that a run has used was changed since this was last cleared. */
    volatile boolean hasChanged;

    public Image(Linker linker, Set<JvmClass> impure) {
        this.linker = linker;
        this.stringBytes = linker.arraySite("string constants", true);
        impure.forEach(type -> places.put(type, Place.RUN));
    }

    /** The interned string. */
    public ImageObject string(String text) {
        return once(named, text, () -> {
            JvmClass type = linker.load("java/lang/String");
            JvmClass array = linker.load("[B");
            List<Value> bytes =
                    new ArrayList<>(List.of(new Header(array, stringBytes, true, 0), Null.VALUE, Null.VALUE));
            bytes.addAll(Strings.bytes(text));
            Value[] parts = ObjectHeap.blank(type, type.layout, JvmClass.FIRST_SLOT, true);
            parts[type.slot("value")] = new ImageObject(array, null, id(text, -1), bytes.toArray(new Value[0]));
            parts[type.slot("coder")] = Word.of(!Strings.isLatin1(text));
            return new ImageObject(type, null, id(text, -2), parts);
        });
    }

    /** A constant array. */
    public Value bytes(byte[] content) {
        String text = new String(content, StandardCharsets.ISO_8859_1);
        return string(text).parts[string(text).type.slot("value")];
    }

    public ImageObject mirror(JvmClass type) {
        return once(named, type, () -> blank(linker.load("java/lang/Class"), type, id(type.name, -3)));
    }

    /** One object of the class, on which no constructor has run. */
    public ImageObject singleton(JvmClass type) {
        return once(named, List.of(type), () -> blank(type, null, id(type.name, -4)));
    }

    public ImageObject statics(JvmClass type) {
        ImageObject known = statics.get(type);
        return known != null
                ? known
                : once(statics, type, () -> {
                    JvmClass object = linker.load(Linker.OBJECT);
                    Value[] parts = ObjectHeap.blank(object, type.statics, JvmClass.FIRST_STATIC_SLOT, true);
                    parts[JvmClass.FIRST_SLOT] = Word.ZERO;
                    for (JvmField field : type.statics) {
                        if (field.constant != null) {
                            parts[field.slot] = field.constant instanceof String text
                                    ? string(text)
                                    : number((Number) field.constant);
                        }
                    }
                    ImageObject fields = new ImageObject(object, type, id(type.name, -5), parts);
                    fields.hasFinalValues = !type.initialisers().contains(type);
                    return fields;
                });
    }

    /** The static fields of a class, which it initialises. */
    public static ImageObject usableStatics(RunningThread thread, JvmClass type) {
        thread.initialise(type);
        ImageObject fields = thread.world.image().statics(type);
        String refusal = fields.refusal;
        if (refusal != null) {
            throw thread.unsupported(refusal);
        }
        return fields;
    }

    public static Value number(Number number) {
        return number instanceof Double || number instanceof Float
                ? new Real(number.doubleValue())
                : Word.of(number.longValue());
    }

    private static ImageObject blank(JvmClass type, @Nullable JvmClass owner, long id) {
        return new ImageObject(type, owner, id, ObjectHeap.blank(type, type.layout, JvmClass.FIRST_SLOT, true));
    }

    private static <K> ImageObject once(Map<K, ImageObject> table, K key, Supplier<ImageObject> maker) {
        ImageObject known = table.get(key);
        if (known == null) {
            table.putIfAbsent(key, maker.get());
        }
        return known != null ? known : requireNonNull(table.get(key));
    }

    public static long id(String name, int number) {
        return name.chars()
                .asLongStream()
                .reduce(HashCommon.murmurHash3((long) number), (hash, next) -> HashCommon.murmurHash3(hash + next + 1));
    }

    /** Notes that an initialiser reads a slot, and says whether it is still pure. */
    synchronized boolean mayRead(JvmClass reader, ImageObject object, int slot) {
        object.readers.computeIfAbsent(slot, key -> new HashSet<>()).add(reader);
        return !object.written.contains(slot);
    }

    /** Notes that a run writes a slot, and gives the initialisers that are therefore not pure. */
    synchronized Set<JvmClass> write(ImageObject object, int slot) {
        object.written.add(slot);
        return object.readers.getOrDefault(slot, Set.of()).stream()
                .filter(reader -> places.get(reader) == Place.IMAGE)
                .collect(Collectors.toSet());
    }
}
