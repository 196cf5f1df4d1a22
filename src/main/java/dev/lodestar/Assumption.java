package dev.lodestar;

/**
 * A difference between Lodestar and a JVM that an answer's search has reached. The answer holds for a JVM only as far as this does.
 *
 * @param name such as {@code virtual-clock}; later releases may add names
 * @param meaning words for people
 */
public record Assumption(String name, String meaning) {
    @Override
    public String toString() {
        return name + " (" + meaning + ")";
    }
}
