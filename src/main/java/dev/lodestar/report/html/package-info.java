/** A folder of pages, with their tables in Markdown and CSV too. */
package dev.lodestar.report.html;
