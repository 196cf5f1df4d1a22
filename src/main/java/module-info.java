import org.jspecify.annotations.NullMarked;

/** Exact bounds for concurrent randomized programs, under every scheduler. */
@NullMarked
module dev.lodestar {
    requires transitive commons.math3;
    requires transitive org.jspecify;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires it.unimi.dsi.fastutil.core;

    exports dev.lodestar;
}
