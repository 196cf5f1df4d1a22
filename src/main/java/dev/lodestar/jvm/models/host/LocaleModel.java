package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.util.Locale;

/** The defaults depend on the machine. */
final class LocaleModel {
    private LocaleModel() {}

    @Vm.Original("getDefault")
    private static native LocaleModel current();

    @Vm.Original("getDefault")
    private static native LocaleModel current(Locale.Category category);

    static LocaleModel getDefault() {
        Vm.assume("fixed-environment");
        return current();
    }

    static LocaleModel getDefault(Locale.Category category) {
        Vm.assume("fixed-environment");
        return current(category);
    }
}
