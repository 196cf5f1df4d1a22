package dev.lodestar.coupling;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inequalities {@code a . x <= 0} that hold on some distributions, kept by the double description method. Once all of
 * them are confirmed for a polytope that contains those distributions, the polytope is their convex hull.
 */
final class ConvexHull {
    /** An extreme inequality, and the points on which it is tight. */
    private static final class Facet {
        final Rational[] normal;
        final BitSet tight;

        /** For an equation: how many of its two directions. */
        int confirmed;

        Facet(Rational[] normal, BitSet tight) {
            Rational largest = Rational.ZERO;
            for (Rational entry : normal) {
                largest = entry.abs().compareTo(largest) > 0 ? entry.abs() : largest;
            }
            this.normal = Vectors.scaled(normal, largest.reciprocal());
            this.tight = tight;
        }
    }

    private final WorkBudget work;

    /** A basis of the equations that hold on all points so far. */
    private final List<Facet> equations = new ArrayList<>();

    private List<Facet> facets = new ArrayList<>();
    private int points;

    ConvexHull(int dimension, WorkBudget work) {
        this.work = work;
        for (int index = 0; index < dimension; index++) {
            equations.add(new Facet(Vectors.unit(dimension, index), new BitSet()));
        }
    }

    int facets() {
        return facets.size();
    }

    /** An inequality that is not confirmed yet, or null. */
    Rational @Nullable [] open() {
        Facet facet = firstOpen();
        return facet == null ? null : Vectors.scaled(facet.normal, Rational.of(facet.confirmed == 0 ? 1 : -1));
    }

    /** Confirms the inequality that {@link #open} gives. */
    void confirm() {
        requireNonNull(firstOpen()).confirmed++;
    }

    private @Nullable Facet firstOpen() {
        return Stream.concat(
                        equations.stream().filter(each -> each.confirmed < 2),
                        facets.stream().filter(each -> each.confirmed < 1))
                .findFirst()
                .orElse(null);
    }

    void add(Rational[] point) {
        work.spend((long) (equations.size() + facets.size()) * point.length, point);
        Facet broken = equations.stream()
                .filter(each -> !Vectors.dot(each.normal, point).isZero())
                .findFirst()
                .orElse(null);
        if (broken != null) {
            raiseDimension(broken, point);
        } else {
            cut(point);
        }
        points++;
    }

    /** The point leaves the affine hull: one equation becomes a facet, and the rest are tilted to pass through it. */
    private void raiseDimension(Facet broken, Rational[] point) {
        equations.remove(broken);
        Rational[] pivot = Vectors.scaled(
                broken.normal, Vectors.dot(broken.normal, point).reciprocal().negate());
        UnaryOperator<Facet> tilt = facet -> {
            Rational excess = Vectors.dot(facet.normal, point);
            return excess.isZero() ? facet : new Facet(Vectors.plus(facet.normal, excess, pivot), facet.tight);
        };
        equations.replaceAll(tilt);
        facets.replaceAll(tilt);
        facets.forEach(facet -> facet.tight.set(points));
        BitSet earlier = new BitSet();
        earlier.set(0, points);
        facets.add(new Facet(pivot, earlier));
    }

    /** Replaces the facets that the point violates by those through it and their ridges with the others. */
    private void cut(Rational[] point) {
        Rational[] excess =
                facets.stream().map(facet -> Vectors.dot(facet.normal, point)).toArray(Rational[]::new);
        List<Facet> created = new ArrayList<>();
        for (int above = 0; above < excess.length; above++) {
            for (int below = 0; below < excess.length && excess[above].signum() > 0; below++) {
                BitSet ridge = excess[below].signum() < 0 ? ridge(above, below, point.length) : null;
                if (ridge != null) {
                    Rational factor = excess[above].divide(excess[below]).negate();
                    ridge.set(points);
                    created.add(
                            new Facet(Vectors.plus(facets.get(above).normal, factor, facets.get(below).normal), ridge));
                }
            }
        }
        List<Facet> kept = new ArrayList<>();
        for (int index = 0; index < excess.length; index++) {
            if (excess[index].signum() <= 0) {
                facets.get(index).tight.set(points, excess[index].isZero());
                kept.add(facets.get(index));
            }
        }
        kept.addAll(created);
        facets = kept;
    }

    /** The points that two facets share, if they are neighbours: if no third facet has all those points. */
    private @Nullable BitSet ridge(int first, int second, int dimension) {
        BitSet shared = (BitSet) facets.get(first).tight.clone();
        shared.and(facets.get(second).tight);
        if (shared.cardinality() < dimension - equations.size() - 2) {
            return null;
        }
        work.budget.check();
        work.spend(facets.size() / 16);
        for (int third = 0; third < facets.size(); third++) {
            if (third != first && third != second && includes(facets.get(third).tight, shared)) {
                return null;
            }
        }
        return shared;
    }

    private static boolean includes(BitSet whole, BitSet part) {
        int member = part.nextSetBit(0);
        while (member >= 0 && whole.get(member)) {
            member = part.nextSetBit(member + 1);
        }
        return member < 0;
    }
}
