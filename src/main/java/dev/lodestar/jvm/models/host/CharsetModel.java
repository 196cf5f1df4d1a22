package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;

/** Before Java 18, the default depends on the machine. */
final class CharsetModel {

    static CharsetModel defaultCharset() {
        if (Vm.javaVersion() < 18) {
            Vm.assume("fixed-environment");
        }
        return Vm.original();
    }
}
