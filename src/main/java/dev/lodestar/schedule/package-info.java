/** The kinds of scheduler, and all that differs between them: the choices of a state, the order of a single run, and the optimiser. */
package dev.lodestar.schedule;
