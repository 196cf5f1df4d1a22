/** Each kind of query, as a question to a decision process. */
package dev.lodestar.query;
