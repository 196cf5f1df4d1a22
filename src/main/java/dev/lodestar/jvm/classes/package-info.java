/** Reading and linking class files, and merging models into them. */
package dev.lodestar.jvm.classes;
