/** The models of the generators of random numbers. */
package dev.lodestar.jvm.models.random;
