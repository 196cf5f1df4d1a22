package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import dev.lodestar.jvm.models.reflection.Constants;
import java.time.zone.ZoneRulesProvider;

/** The rules of a zone are a constant, so that threads do not race to unpack them. */
final class ZoneRulesModel {
    @Vm.Original("provideRules")
    private native Object unpack(String zone, boolean forCaching);

    Object provideRules(String zone, boolean forCaching) {
        return Constants.of(ZoneRulesModel.class, "rulesOf", zone);
    }

    static Object rulesOf(String zone) {
        Object provider = Vm.invoke(
                ZoneRulesProvider.class,
                "getProvider(Ljava/lang/String;)Ljava/time/zone/ZoneRulesProvider;",
                null,
                new Object[] {zone});
        return ((ZoneRulesModel) provider).unpack(zone, false);
    }
}
