/** Java code that stands in for parts of the JDK. It is interpreted within scenarios, and never runs on the host. */
package dev.lodestar.jvm.models;
