package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;

/** Only its name. The rest would come from a manifest. */
@Vm.Whole
final class PackageModel {
    String fullName = "";

    String getName() {
        return fullName;
    }

    @Override
    public String toString() {
        return "package " + fullName;
    }

    @Override
    public int hashCode() {
        return fullName.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return this == other;
    }
}
