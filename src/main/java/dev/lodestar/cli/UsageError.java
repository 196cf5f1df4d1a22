package dev.lodestar.cli;

/** A command line that parses, and still makes no sense. */
final class UsageError extends RuntimeException {
    UsageError(String message) {
        super(message);
    }
}
