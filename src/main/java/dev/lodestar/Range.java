package dev.lodestar;

/** The infimum and the supremum of a query, over the schedulers that count. */
public record Range(String name, String query, Bound min, Bound max) {
    /** Whether the query is known to have one value under all of them. */
    public boolean isConstant() {
        return min.exact().isPresent() && min.exact().equals(max.exact());
    }

    @Override
    public String toString() {
        return query + (isConstant() ? " is " + min : " ranges from " + min + " to " + max);
    }
}
