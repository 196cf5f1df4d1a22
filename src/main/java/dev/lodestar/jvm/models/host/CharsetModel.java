package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;

/** Before Java 18, the default depends on the machine. */
final class CharsetModel {
    private CharsetModel() {}

    @Vm.Original("defaultCharset")
    private static native CharsetModel fromProperties();

    static CharsetModel defaultCharset() {
        if (Host.javaVersion() < 18) {
            Vm.assume("fixed-environment");
        }
        return fromProperties();
    }
}
