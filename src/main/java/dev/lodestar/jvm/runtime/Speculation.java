package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.DrawSite;
import dev.lodestar.jvm.numbers.Partition;
import dev.lodestar.machine.code.Sharing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a search takes for granted in order to keep states few. Each part is checked at every step that could break it, and
 * a step that does voids the search; see {@link Executable.Revised}.
 *
 * @param mutable the locations that are written while other threads can reach them
 * @param impure classes whose initialisers seemed pure, and are not
 */
public record Speculation(
        Mode mode,
        Map<Location, Sharing> mutable,
        Set<ThreadUse> threadUses,
        Map<DrawSite, Partition> partitions,
        Set<JvmClass> impure) {
    public enum Mode {
        REDUCED,
        /** Every access to a shared object is an effect, unless its location is seldom written. */
        PLAIN,
        /** The same, and a wide value is drawn whole. */
        SAMPLED
    }

    public static Speculation initial(Mode mode, JvmOptions options) {
        Speculation initial = new Speculation(
                mode,
                Map.of(),
                mode == Mode.REDUCED ? Set.of() : Set.of(ThreadUse.SELF, ThreadUse.NUMBER, ThreadUse.END),
                Map.of(),
                Set.of());
        return options.interprets() ? initial.with(ThreadUse.INTERPRETED) : initial;
    }

    Sharing sharing(Location location) {
        return mode != Mode.REDUCED && !location.isSeldomWritten
                ? Sharing.CONTENDED
                : mutable.getOrDefault(location, Sharing.CONSTANT);
    }

    public Partition partition(DrawSite site) {
        return partitions.containsKey(site) ? partitions.get(site) : Partition.whole(site);
    }

    public boolean buildsSameImageAs(Speculation other) {
        return impure.equals(other.impure)
                && Stream.of(
                                ThreadUse.LOCK_STATE,
                                ThreadUse.POOL_STATE,
                                ThreadUse.PARKING,
                                ThreadUse.CLOCK_SEED,
                                ThreadUse.STORED_RANDOM)
                        .allMatch(use -> threadUses.contains(use) == other.threadUses.contains(use));
    }

    Speculation with(Location location, Sharing weaker) {
        Map<Location, Sharing> more = new HashMap<>(mutable);
        more.put(location, weaker);
        return new Speculation(mode, more, threadUses, partitions, impure);
    }

    Speculation with(ThreadUse use) {
        Set<ThreadUse> more = use.implied();
        more.addAll(threadUses);
        return new Speculation(mode, mutable, more, partitions, impure);
    }

    Speculation with(DrawSite site, Partition finer) {
        Map<DrawSite, Partition> more = new HashMap<>(partitions);
        more.put(site, finer);
        return new Speculation(mode, mutable, threadUses, more, impure);
    }

    Speculation withImpure(Set<JvmClass> classes) {
        Set<JvmClass> more = new HashSet<>(impure);
        more.addAll(classes);
        return new Speculation(mode, mutable, threadUses, partitions, more);
    }
}
