package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.DrawSite;
import dev.lodestar.jvm.numbers.Partition;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a search takes for granted in order to keep states few. Each part is checked at every step that could break it, and
 * a step that does voids the search; see {@link Executable.Revised}.
 *
 * @param mutable by index, the locations that are written while other threads can reach them. Reading any other is no effect
 * @param impure classes whose initialisers seemed pure, and are not
 */
public record Assumptions(
        Mode mode,
        BitSet mutable,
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

    public static Assumptions initial(Mode mode) {
        return new Assumptions(
                mode,
                new BitSet(),
                mode == Mode.REDUCED ? Set.of() : Set.of(ThreadUse.SELF, ThreadUse.NUMBER, ThreadUse.END),
                Map.of(),
                Set.of());
    }

    boolean isMutable(Location location) {
        return (mode != Mode.REDUCED && !location.isSeldomWritten) || mutable.get(location.index);
    }

    public Partition partition(DrawSite site) {
        return partitions.containsKey(site) ? partitions.get(site) : Partition.whole(site);
    }

    public boolean buildsSameImageAs(Assumptions other) {
        return impure.equals(other.impure)
                && Stream.of(ThreadUse.LOCK_STATE, ThreadUse.POOL_STATE)
                        .allMatch(use -> threadUses.contains(use) == other.threadUses.contains(use));
    }

    Assumptions withMutable(Location location) {
        BitSet more = (BitSet) mutable.clone();
        more.set(location.index);
        return new Assumptions(mode, more, threadUses, partitions, impure);
    }

    Assumptions with(ThreadUse use) {
        Set<ThreadUse> more = EnumSet.of(ThreadUse.SELF, use);
        more.addAll(threadUses);
        if (use == ThreadUse.MONITOR) {
            more.add(ThreadUse.END);
        }
        return new Assumptions(mode, mutable, more, partitions, impure);
    }

    Assumptions with(DrawSite site, Partition finer) {
        Map<DrawSite, Partition> more = new HashMap<>(partitions);
        more.put(site, finer);
        return new Assumptions(mode, mutable, threadUses, more, impure);
    }

    Assumptions withImpure(Set<JvmClass> classes) {
        Set<JvmClass> more = new HashSet<>(impure);
        more.addAll(classes);
        return new Assumptions(mode, mutable, threadUses, partitions, more);
    }
}
