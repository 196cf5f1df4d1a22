package dev.lodestar.spark.search;

import dev.lodestar.spark.codec.Varints;
import java.io.Serializable;

/**
 * What one shard gains in one round of the search. It never changes. A shard numbers its states as it gains them.
 *
 * @param first the number of its first state
 * @param hashes of its states, so that later rounds can pass over most of them unread
 * @param subscriptions for each message of the round its sender, its length, and the number of each state in it
 * @param earlierRows those of the layer before
 * @param fault the number of the state that all faults lead to, if it is among these; else -1
 */
public record Layer(
        int round,
        int first,
        EncodedStates states,
        int[] hashes,
        byte[] subscriptions,
        Rows earlierRows,
        int fault,
        int largestState)
        implements Serializable {
    public interface Subscriber {
        /** A row of the sender's, in the round before, knows the state by its position in the message. */
        void accept(int sender, int position, int state);
    }

    public int size() {
        return states.size();
    }

    public long stateBytes() {
        return states.states().length + (long) Integer.BYTES * hashes.length;
    }

    public void forEachSubscription(Subscriber subscriber) {
        for (Varints.In in = new Varints.In(subscriptions); in.hasMore(); ) {
            int sender = in.number();
            for (int position = 0, length = in.number(); position < length; position++) {
                subscriber.accept(sender, position, in.number());
            }
        }
    }
}
