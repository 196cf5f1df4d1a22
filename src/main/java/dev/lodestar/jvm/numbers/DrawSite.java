package dev.lodestar.jvm.numbers;

import dev.lodestar.machine.code.SuspensionSite;
import java.util.List;

/**
 * A place that draws a wide value. All its draws share one {@link Partition}.
 *
 * @param calls the innermost calls that lead to it
 * @param bound the values are those below it, read as unsigned; 0 stands for 2^64
 */
public record DrawSite(List<SuspensionSite> calls, long bound) {
    int width() {
        return Long.SIZE - Long.numberOfLeadingZeros(bound - 1);
    }
}
