/** The methods that the host carries out for a scenario. */
package dev.lodestar.jvm.natives;
