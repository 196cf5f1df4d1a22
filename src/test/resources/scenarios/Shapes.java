import java.util.concurrent.Executors;

/** Pattern switches and virtual threads, which need Java 21. One of the two additions can be lost. */
public class Shapes {
    sealed interface Shape permits Dot, Side {}

    record Dot(int size) implements Shape {}

    enum Side implements Shape {
        LEFT,
        RIGHT
    }

    static int total;

    static void add(Shape shape) {
        total += switch (shape) {
            case Dot(int size) when size > 5 -> 100;
            case Dot(int size) -> size;
            case Side.LEFT -> 200;
            case Side.RIGHT -> 1;
        };
    }

    public static int run() {
        try (var pool = Executors.newVirtualThreadPerTaskExecutor()) {
            pool.execute(() -> add(new Dot(3)));
            add(Side.RIGHT);
        }
        return total;
    }
}
