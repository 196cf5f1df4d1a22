/** The models of what would look at the machine that a JVM runs on. */
package dev.lodestar.jvm.models.host;
