package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import dev.lodestar.jvm.models.reflection.Constants;

/** As {@link ZoneRulesModel}, for {@code TimeZone}. The caller gives out copies. */
final class ZoneInfoFileModel {

    @Vm.Original("getZoneInfo0")
    private static native Object unpack(String zone);

    static Object infoOf(String zone) {
        return unpack(zone);
    }

    static Object getZoneInfo0(String zone) {
        return Constants.of(ZoneInfoFileModel.class, "infoOf", zone);
    }
}
