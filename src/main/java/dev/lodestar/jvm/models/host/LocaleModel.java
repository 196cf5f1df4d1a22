package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.util.Locale;

/** The defaults depend on the machine. */
final class LocaleModel {

    static LocaleModel getDefault() {
        Vm.assume("fixed-environment");
        return Vm.original();
    }

    static LocaleModel getDefault(Locale.Category category) {
        Vm.assume("fixed-environment");
        return Vm.original();
    }
}
