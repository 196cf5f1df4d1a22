import java.util.concurrent.ThreadLocalRandom;

/** Results that differ in Java, and could look alike to a query. */
public class Kinds {
    enum Json {
        Null,
        Text
    }

    enum Colour {
        NONE
    }

    enum Size {
        NONE
    }

    record Node(Json kind) {}

    record Accepted(int value) {}

    record Rejected(int value) {}

    static boolean coin() {
        return ThreadLocalRandom.current().nextBoolean();
    }

    public static Json constantOrNull() {
        return coin() ? Json.Null : null;
    }

    public static Node inRecord() {
        return new Node(coin() ? Json.Null : null);
    }

    public static Json otherOrNull() {
        return coin() ? Json.Text : null;
    }

    public static Object twoEnums() {
        return coin() ? Colour.NONE : Size.NONE;
    }

    public static Object twoRecords() {
        return coin() ? new Accepted(1) : new Rejected(1);
    }
}
