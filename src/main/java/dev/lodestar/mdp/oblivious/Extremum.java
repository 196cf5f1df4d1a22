package dev.lodestar.mdp.oblivious;

import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import java.util.List;

/**
 * An extreme over the sequences of turns that count.
 *
 * @param turns the threads that get the first turns in the best sequence found; round-robin follows
 * @param reached the value of that sequence, which is the inner end of the enclosure
 */
public record Extremum(Enclosure value, List<Integer> turns, Rational reached) {}
