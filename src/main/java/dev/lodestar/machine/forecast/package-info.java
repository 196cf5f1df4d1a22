/** What a thread can still do with one cell, by abstract interpretation of its code. */
package dev.lodestar.machine.forecast;
