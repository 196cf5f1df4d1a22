package dev.lodestar.explore.store;

import dev.lodestar.source.Span;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The places of the accesses that, in some reachable state, fail to commute with another thread's step. Once an audit
 * has seen every state, all other accesses are movers. Any thread may add to it.
 */
public final class NonMovers {
    public final Set<Span> toTheLeft = ConcurrentHashMap.newKeySet();
    public final Set<Span> toTheRight = ConcurrentHashMap.newKeySet();
}
