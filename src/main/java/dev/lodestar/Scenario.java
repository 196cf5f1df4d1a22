package dev.lodestar;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Plain Java that starts threads, joins them and returns a value, written as a lambda or a method reference. Lodestar reads
 * its bytecode and does not call it; being serializable is what lets that be found.
 */
@FunctionalInterface
public interface Scenario extends Serializable {
    /** An integer, a boolean, a finite double, an enum or null; or an array, a list or a record of those. */
    @Nullable
    Object run() throws Exception;
}
