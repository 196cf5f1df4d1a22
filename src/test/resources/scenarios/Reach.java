import dev.lodestar.Effects;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Objects that are shared, and that other threads can or cannot still reach. `FootprintTest` has the answers. */
public class Reach {
    static class Box {
        volatile int value;
        int plain;
    }

    record Link(Link next, Box box) {}

    static final Box CONSTANT = new Box();
    static Box parked;
    static volatile int total;

    static void together(Runnable... bodies) throws InterruptedException {
        Thread[] threads = new Thread[bodies.length];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(bodies[i]);
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    /** A scheduling point at which the thread holds none of the boxes. */
    static void pause() {
        total = total;
    }

    public static int ownObjects() throws InterruptedException {
        Box one = new Box(), two = new Box();
        together(() -> one.value++, () -> two.value++);
        return one.value + two.value;
    }

    public static int rivalWaitsForMyLock() throws InterruptedException {
        Box box = new Box();
        Runnable add = () -> {
            synchronized (box) {
                box.value++;
            }
        };
        together(add, add, Reach::pause);
        return box.value;
    }

    public static int rivalWaitsForAnotherLock() throws InterruptedException {
        Box box = new Box();
        Object other = new Object();
        together(
                () -> {
                    synchronized (box) {
                        box.value++;
                    }
                },
                () -> {
                    synchronized (other) {
                        box.value++;
                    }
                });
        return box.value;
    }

    public static int heldByBoth() throws InterruptedException {
        Box box = new Box();
        together(() -> box.value++, () -> box.value++);
        return box.value;
    }

    /** Gives 1 if the second thread, which has only that way to the box, reads it between the two writes of the first. */
    static int seenBetween(Box box, Supplier<Box> way) throws InterruptedException {
        Box seen = new Box();
        together(
                () -> {
                    box.value = 1;
                    box.value = 0;
                },
                () -> {
                    pause();
                    seen.value = way.get().value;
                });
        return seen.value;
    }

    public static int behindFields() throws InterruptedException {
        Box box = new Box();
        Link link = new Link(new Link(null, box), null);
        return seenBetween(box, () -> link.next().box());
    }

    public static int behindAStaticField() throws InterruptedException {
        parked = new Box();
        return seenBetween(parked, () -> parked);
    }

    public static int inTheImage() throws InterruptedException {
        return seenBetween(CONSTANT, () -> CONSTANT);
    }

    static class Carrier extends Thread {
        final Box box = new Box();
        volatile int seen;

        @Override
        public void run() {
            pause();
            Carrier self = (Carrier) Thread.currentThread();
            self.seen = self.box.value;
        }
    }

    public static int behindItsOwnThread() throws InterruptedException {
        Carrier carrier = new Carrier();
        carrier.start();
        carrier.box.value = 1;
        carrier.box.value = 0;
        carrier.join();
        return carrier.seen;
    }

    public static int mainJoinsAnotherThread() throws InterruptedException {
        Box box = new Box();
        Thread writer = new Thread(() -> {
            box.value = 1;
            box.value = 0;
        });
        Thread other = new Thread(Reach::pause);
        writer.start();
        other.start();
        other.join();
        return box.value;
    }

    public static int raceAfterAPrivateAccess() throws InterruptedException {
        Box one = new Box(), two = new Box(), both = new Box();
        together(
                () -> {
                    one.value = 1;
                    both.plain++;
                },
                () -> {
                    two.value = 1;
                    both.plain++;
                });
        return both.plain;
    }

    public static int besideAnEndlessLoop() {
        Box own = new Box();
        new Thread(() -> {
                    while (true) {
                        own.value ^= 1;
                    }
                })
                .start();
        new Thread(() -> total = 1).start();
        return total;
    }

    /** The thread parks for ever if it is unparked before it starts. */
    public static int unparkAroundAStart() throws InterruptedException {
        Box own = new Box();
        Thread parker = new Thread(LockSupport::park);
        together(
                () -> {
                    total = 1;
                    own.value = 1;
                    parker.start();
                },
                () -> {
                    while (total == 0) {}
                    LockSupport.unpark(parker);
                });
        parker.join();
        return 0;
    }

    /** Gives 1 if the sum sees one of two cells cleared, and the other not. */
    public static int sumDuringAReset() throws InterruptedException {
        LongAdder adder = new LongAdder();
        together(adder::increment, adder::increment);
        Box seen = new Box();
        together(
                () -> {
                    total = 1;
                    adder.reset();
                },
                () -> seen.value = total == 1 ? adder.intValue() % 2 : 0);
        return seen.value;
    }

    public static int onlyRead() throws InterruptedException {
        Box box = new Box();
        box.plain = 1;
        together(() -> total = box.plain, () -> total = box.plain);
        return total;
    }

    public static int ownSlots() throws InterruptedException {
        int[] slots = new int[2];
        together(() -> slots[0]++, () -> slots[1]++);
        return slots[0] + slots[1];
    }

    public static int guarded() throws InterruptedException {
        Box box = new Box();
        Runnable add = () -> {
            synchronized (box) {
                box.plain++;
            }
        };
        together(add, add);
        return box.plain;
    }

    /** One access of each kind, between two ticks. */
    public static int accesses() {
        VarHandle view = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
        Object[] all = {new Box(), new AtomicInteger(), new byte[8]};
        new Thread(() -> all[0] = null).start();
        Box box = (Box) all[0];
        AtomicInteger counter = (AtomicInteger) all[1];
        byte[] bytes = (byte[]) all[2];
        Effects.tick(1);
        box.plain = box.value;
        counter.compareAndSet(5, 6);
        bytes[7] = 1;
        view.set(bytes, 2, 9);
        total = 1;
        Effects.tick(1);
        return 0;
    }
}
