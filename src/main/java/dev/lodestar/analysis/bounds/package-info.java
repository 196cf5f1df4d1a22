/** The least and greatest values of queries, from the whole model or from a part of it. */
package dev.lodestar.analysis.bounds;
