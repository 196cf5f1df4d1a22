package dev.lodestar.jvm.natives;

import dev.lodestar.jvm.classes.JdkModules;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;

/** The methods of {@code Metadata}. That class says what each does. */
final class MetadataNatives {
    private static final String METADATA = Models.PACKAGE + "reflection/Metadata";

    private MetadataNatives() {}

    static void define(Natives natives) {
        natives.define(METADATA, "loaderDepth", thread -> Word.of(JdkModules.loaderDepth(thread.type(0))));
    }
}
