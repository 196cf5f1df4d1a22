/** Objects, threads and class initialisation, and the speculation that keeps them out of states. */
package dev.lodestar.jvm.runtime;
