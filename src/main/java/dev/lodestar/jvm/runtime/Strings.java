package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.value.Value;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Converts between the host's strings and the parts of a {@code java.lang.String}. */
final class Strings {
    private static final int SHOWN = 40;

    private Strings() {}

    static boolean isLatin1(String text) {
        return text.chars().allMatch(character -> character < 256);
    }

    /** One byte for each character, or else two with the low one first. */
    static List<Value> bytes(String text) {
        boolean isLatin1 = isLatin1(text);
        return text.chars()
                .flatMap(character -> isLatin1 ? IntStream.of(character) : IntStream.of(character, character >> 8))
                .<Value>mapToObj(each -> Word.of((byte) each))
                .toList();
    }

    static String read(Value string, Function<Value, Value[]> partsOf, UnaryOperator<Value> concrete) {
        Value[] parts = partsOf.apply(string);
        JvmClass type = Header.of(parts).type;
        Value[] bytes = partsOf.apply(parts[type.slot("value")]);
        int width = parts[type.slot("coder")].equals(Word.ZERO) ? 1 : 2;
        StringBuilder text = new StringBuilder();
        for (int at = JvmClass.FIRST_SLOT; at < bytes.length; at += width) {
            long high = width == 1 ? 0 : ((Word) concrete.apply(bytes[at + 1])).bits;
            text.append((char) ((((Word) concrete.apply(bytes[at])).bits & 0xFF) | high << 8));
        }
        return text.toString();
    }

    /** A string in quotes, a box by its value, an enum by its name, and anything else by its class. */
    static String describe(ImageObject object) {
        JvmClass type = object.type;
        if (type.name.equals("java/lang/String")) {
            String text = read(object, each -> ((ImageObject) each).parts, Marked::bare);
            return '"' + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + '"';
        } else if (type.isSubtypeOf("java/lang/Enum")) {
            return read(
                    object.parts[type.linker.load("java/lang/Enum").slot("name")],
                    each -> ((ImageObject) each).parts,
                    each -> each);
        }
        return type.name.matches("java/lang/(Integer|Long|Short|Byte|Boolean)")
                ? AccessEvent.text(
                        object.parts[type.slot("value")],
                        type.layout.get(0).descriptor.charAt(0))
                : "<" + type.shortName() + ">";
    }
}
