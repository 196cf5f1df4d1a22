package dev.lodestar.jvm.models.reflection;

/** What the class files say. The host carries these out; see {@code MetadataNatives}. */
final class Metadata {
    private Metadata() {}

    /** As in {@code JdkModules}. */
    static native int loaderDepth(Class<?> type);
}
