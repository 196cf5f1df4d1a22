/** The formats of other tools, and writing files safely. */
package dev.lodestar.export;
