package dev.lodestar.spark.search;

import dev.lodestar.mdp.DistributionTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A point on the way back from the fault to the initial state: some row of this shard and round has this ticket.
 *
 * @param offset where the next step's target stands in the row that the trail has just come through
 */
public record FaultPathStep(int shard, int round, int ticket, int offset) implements Serializable {
    /** The trail from a state that is new in the layer. */
    public static FaultPathStep from(Layer layer, int state, int shard, int shards, int offset) {
        List<FaultPathStep> found = new ArrayList<>();
        layer.forEachSubscription((sender, position, subscribed) -> {
            if (subscribed == state && found.isEmpty()) {
                found.add(new FaultPathStep(sender, layer.round() - 1, Rows.ticket(position, shard, shards), offset));
            }
        });
        return found.get(0);
    }

    public boolean hasMore() {
        return round >= 0;
    }

    /** One step further back, given the layers of its shard. */
    public FaultPathStep back(Iterator<Layer> layers, int shards) {
        Layer layer = layers.next();
        while (layer.round() < round) {
            layer = layers.next();
        }
        Rows.Reader reader = new Rows.Reader(layers.next().earlierRows(), new DistributionTable());
        int state = layer.first();
        while (reader.next() && !reader.row.contains(ticket)) {
            state++;
        }
        return from(layer, state, shard, shards, reader.row.indexOf(ticket));
    }
}
