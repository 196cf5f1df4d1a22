package dev.lodestar.jvm.runtime;

import java.io.Serializable;

/**
 * Which JVM a scenario runs on.
 *
 * @param joinsAll whether a run lasts until all threads that are no daemons have ended
 * @param isSpurious whether a wait may end, and a weak CAS fail, for no reason
 * @param interprets whether the JDK's bytecode runs in place of the models that only save states
 */
public record JvmOptions(boolean joinsAll, boolean isSpurious, boolean interprets) implements Serializable {
    public static final JvmOptions DEFAULT = new JvmOptions(false, false, false);
}
