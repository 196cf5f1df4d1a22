/** What an analysis needs of a program, whichever language it is in. */
package dev.lodestar.frontend;
