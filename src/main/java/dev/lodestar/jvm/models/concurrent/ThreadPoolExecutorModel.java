package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;

/** Once any of its own methods runs, no {@link Pool} stands in for it. */
final class ThreadPoolExecutorModel {

    @Vm.Before
    static void needsState() {
        Vm.use(Vm.POOL_STATE);
    }
}
