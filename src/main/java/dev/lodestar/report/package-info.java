/** Results as text and as JSON. */
package dev.lodestar.report;
