package dev.lodestar.jvm.models.host;

import org.jspecify.annotations.Nullable;

/** What the models of the machine ask of the host; see {@code HostNatives}. */
final class Host {
    private Host() {}

    /** The JDK's own file of time zones, which is as much a part of it as its classes. */
    static native byte[] timeZones();

    /** Lists the assumption if the program has called, at most through the classes whose internal names match. */
    static native void assumeIfCalledThrough(String classes, String assumption);

    /** For null, an object of the interface that stops the analysis if it is used. */
    static native Object orRefusing(@Nullable Object object, Class<?> type);

    /** Whether a JVM may have given the exception another message. */
    static native boolean hasOtherWords(Object exception);

    /** Notes that output is dropped with this argument. */
    static native void drop(@Nullable Object argument);

    /** The same, for a format and its arguments. */
    static native void dropFormat(@Nullable String format, Object @Nullable [] arguments);
}
