/** The models of locks, latches and pools from {@code java.util.concurrent}. */
package dev.lodestar.jvm.models.concurrent;
