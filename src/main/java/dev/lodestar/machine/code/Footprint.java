package dev.lodestar.machine.code;

import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Effect#ACCESS} is about to touch: so many slots of one object, from the first on.
 *
 * @param cell the object's own, or else one that every way to the object leads through
 * @param access {@link CellUsage#READ}, or {@link CellUsage#WRITE} if it may write
 * @param location the front end's record of the field or the elements; null if the slot is neither
 */
public record Footprint(
        Cell cell,
        Value object,
        int firstSlot,
        int slots,
        int access,
        @Nullable Object location) {
    public Footprint renamed(Renaming renaming) {
        return new Footprint((Cell) renaming.apply(cell), renaming.apply(object), firstSlot, slots, access, location);
    }
}
