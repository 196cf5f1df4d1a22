/** The models of reflection and of method and variable handles. */
package dev.lodestar.jvm.models.reflection;
