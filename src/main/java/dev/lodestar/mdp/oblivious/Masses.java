package dev.lodestar.mdp.oblivious;

import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A probability on each of some states, which are in ascending order. It need not sum to one. */
final class Masses {
    final int[] states;
    final Rational[] masses;
    private final int hash;

    private Masses(int[] states, Rational[] masses) {
        this.states = states;
        this.masses = masses;
        this.hash = 31 * Arrays.hashCode(states) + Arrays.hashCode(masses);
    }

    static Masses certain(int state) {
        return new Masses(new int[] {state}, new Rational[] {Rational.ONE});
    }

    int size() {
        return states.length;
    }

    Masses map(UnaryOperator<Rational> change) {
        Rational[] changed = new Rational[size()];
        Arrays.setAll(changed, index -> change.apply(masses[index]));
        return new Masses(states, changed);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Masses other
                && hash == other.hash
                && Arrays.equals(states, other.states)
                && Arrays.equals(masses, other.masses);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    static final class Sum {
        private final Int2ObjectOpenHashMap<Rational> masses = new Int2ObjectOpenHashMap<>(4);

        void add(int state, Rational mass) {
            Rational before = masses.put(state, mass);
            if (before != null) {
                masses.put(state, before.add(mass));
            }
        }

        Masses build() {
            int[] states = masses.keySet().toIntArray();
            Arrays.sort(states);
            Rational[] sorted = new Rational[states.length];
            Arrays.setAll(sorted, index -> masses.get(states[index]));
            return new Masses(states, sorted);
        }
    }
}
