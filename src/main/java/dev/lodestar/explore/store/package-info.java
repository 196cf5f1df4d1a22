/** States in compact form, and the cache of their steps. */
package dev.lodestar.explore.store;
