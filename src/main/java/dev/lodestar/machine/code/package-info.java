/** Instructions for a register machine, and which registers are live at each. */
package dev.lodestar.machine.code;
