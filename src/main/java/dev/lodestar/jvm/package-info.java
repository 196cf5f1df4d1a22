/** The Java front end: a scenario, from its source or its lambda to a program for the machine. */
package dev.lodestar.jvm;
