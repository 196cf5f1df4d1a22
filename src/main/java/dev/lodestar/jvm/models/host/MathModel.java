package dev.lodestar.jvm.models.host;

/** Comparisons in place of a look at the bits, so that a wide value stays exact. */
final class MathModel {

    static double abs(double value) {
        return value <= 0.0 ? 0.0 - value : value;
    }

    static float abs(float value) {
        return value <= 0.0f ? 0.0f - value : value;
    }

    static int round(float value) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, Math.round((double) value)));
    }

    static double signum(double value) {
        return value > 0 ? 1 : value < 0 ? -1 : value;
    }
}
