package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shared cells, as one action sees them. It serves only while that action runs. */
public final class Heap {
    private final Set<Ref<?>> footprint;
    private Map<Ref<?>, Object> cells;
    private boolean isOpen = true;
    private @Nullable FootprintException fault;

    Heap(Map<Ref<?>, Object> cells, Set<Ref<?>> footprint) {
        this.cells = cells;
        this.footprint = footprint;
    }

    /**
     * The content of a cell.
     *
     * @throws FootprintException if the action has not declared the cell
     */
    public <V> V get(Ref<V> cell) {
        admit(cell, "reads");
        return Term.typed(requireNonNull(cells.get(cell)));
    }

    /**
     * Changes the content of a cell.
     *
     * @throws FootprintException if the action has not declared the cell
     */
    public <V> void set(Ref<V> cell, V value) {
        admit(cell, "writes");
        cells = new HashMap<>(cells);
        cells.put(cell, requireNonNull(value, "a cell's content must not be null"));
    }

    private void admit(Ref<?> cell, String verb) {
        if (!isOpen || !cells.containsKey(cell)) {
            throw new IllegalStateException(isOpen ? cell + " belongs to another run" : "this heap's action has ended");
        }
        if (!footprint.contains(cell)) {
            fault = new FootprintException("an action " + verb + " " + cell + ", outside its footprint " + footprint);
            throw fault;
        }
    }

    /** The cells after the action. A fault is one even if the action has caught it. */
    Map<Ref<?>, Object> close() {
        isOpen = false;
        if (fault != null) {
            throw fault;
        }
        return cells;
    }
}
