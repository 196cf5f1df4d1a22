/** What the run-time checks of the program logics share. */
package dev.lodestar.logic;
