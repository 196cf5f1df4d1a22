package dev.lodestar.jvm.runtime;

import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Atom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls that a thread was in, from the innermost on. */
public final class Backtrace extends Atom {
    public final List<SuspensionSite> sites;

    public Backtrace(List<SuspensionSite> sites) {
        this.sites = sites;
    }

    @Override
    public String text() {
        return "<stack trace>";
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Backtrace other && sites.equals(other.sites);
    }

    @Override
    public int hashCode() {
        return sites.hashCode();
    }
}
