package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** The collector never clears one. */
@Vm.Whole
class ReferenceModel {
    private @Nullable Object referent;

    ReferenceModel(Object referent) {
        this.referent = referent;
        // The JDK's own references are caches, but for those of a WeakHashMap and a Cleaner.
        Host.assumeIfCalledThrough(
                "(java/lang|jdk/internal)/ref/.*|java/util/(WeakHashMap.*|Collections.*|AbstractMap|AbstractCollection)",
                "no-garbage-collection");
    }

    ReferenceModel(Object referent, Object queue) {
        this(referent);
    }

    @Nullable
    Object get() {
        return referent;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean refersTo(Object other) {
        return referent == other;
    }

    void clear() {
        referent = null;
    }

    static void reachabilityFence(Object object) {}
}
