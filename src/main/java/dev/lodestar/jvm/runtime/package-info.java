/** Objects, threads and class initialisation, and the assumptions that keep them out of states. */
package dev.lodestar.jvm.runtime;
