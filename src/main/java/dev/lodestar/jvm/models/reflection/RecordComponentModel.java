package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** Makes a reflected component. The fields are the JDK's, but for the first. */
@SuppressWarnings("NullAway.Init")
final class RecordComponentModel {
    int member;
    Class<?> clazz;
    String name;
    Class<?> type;
    MethodModel accessor;

    @Nullable
    String signature;

    byte @Nullable [] typeAnnotations;

    static RecordComponentModel of(Class<?> owner, int member) {
        RecordComponentModel component = Vm.allocate(RecordComponentModel.class);
        component.member = member;
        component.clazz = owner;
        component.name = Metadata.name(owner, member);
        component.type = Metadata.type(owner, member);
        component.signature = Metadata.signature(owner, member);
        component.typeAnnotations = Metadata.attribute(owner, member, Metadata.TYPE_ANNOTATIONS);
        for (int method : Metadata.members(owner, Metadata.METHOD, component.name, 0)) {
            if (Metadata.parameters(owner, method).length == 0 && Metadata.type(owner, method) == component.type) {
                component.accessor = MethodModel.of(owner, method);
            }
        }
        return component;
    }

    Object declaredAnnotations() {
        return Constants.annotations(clazz, member);
    }
}
