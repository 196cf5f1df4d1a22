package dev.lodestar.analysis.census;

import dev.lodestar.Census;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One part of the states, such as a variable, and the values that a sample shows of it. */
final class Part {
    /** With fewer sizes, a small range that fills up slowly would pass for growth. */
    private static final int LEAST_SIZES = 10;

    /** Random values from a fixed range set new records too, but hardly widen it. */
    private static final double LEAST_WIDENING = 1.25;

    private final Census.Kind kind;
    private final String name;
    private final IntSet shapes = new IntOpenHashSet();
    private final DoubleSet sizes = new DoubleOpenHashSet();
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    /** For each stage, the width of the range of sizes up to its end; 0 if it has not shown the part. */
    private final double[] widths;

    /** The first line at which it was seen. */
    private @Nullable Span place;

    Part(Census.Kind kind, String name, int stages) {
        this.kind = kind;
        this.name = name;
        this.widths = new double[stages];
    }

    /** The stages must come in order. Values are told apart by their shapes, to which the names of cells do not matter. */
    void note(int stage, int shape, double size, @Nullable Span where) {
        shapes.add(shape);
        sizes.add(size);
        least = Math.min(least, size);
        greatest = Math.max(greatest, size);
        widths[stage] = greatest - least;
        if (place == null || (where != null && where.line() < place.line())) {
            place = where;
        }
    }

    Census.Entry entry() {
        return new Census.Entry(kind, name, Optional.ofNullable(place).map(Span::place), shapes.size(), grows());
    }

    /** Whether each stage has widened its range of sizes. It may have come into use only in the second. */
    private boolean grows() {
        double[] seen = widths[0] == 0 ? Arrays.copyOfRange(widths, 1, widths.length) : widths;
        for (int stage = 0; stage < seen.length; stage++) {
            if (seen[stage] <= (stage == 0 ? 0 : seen[stage - 1])) {
                return false;
            }
        }
        return sizes.size() >= LEAST_SIZES && seen[seen.length - 1] >= LEAST_WIDENING * seen[0];
    }
}
