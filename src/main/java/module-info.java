import org.jspecify.annotations.NullMarked;

/** Exact bounds for concurrent randomized programs, under every scheduler. */
@NullMarked
module dev.lodestar {
    requires transitive commons.math3;
    requires transitive org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.github.mustachejava;
    requires info.picocli;
    requires it.unimi.dsi.fastutil.core;
    requires java.compiler;
    requires org.objectweb.asm;
    requires org.objectweb.asm.commons;
    requires org.objectweb.asm.tree;
    requires org.opentest4j;

    exports dev.lodestar;
    exports dev.lodestar.monad;
    exports dev.lodestar.testing;
}
