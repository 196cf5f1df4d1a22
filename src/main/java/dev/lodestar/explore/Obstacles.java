package dev.lodestar.explore;

import dev.lodestar.lang.Span;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The places of the accesses that, in some reachable state, fail to commute with another thread's step. Once an audit
 * has seen every state, all other accesses are movers. Any thread may add to it.
 */
public final class Obstacles {
    final Set<Span> toTheLeft = ConcurrentHashMap.newKeySet();
    final Set<Span> toTheRight = ConcurrentHashMap.newKeySet();
}
