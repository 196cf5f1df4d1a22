package dev.lodestar.lode.types;

/** What a thread needs of a cell. All but {@link #OWN} can be split into fractions, of one kind at a time. */
enum Permission {
    READ("reads it"),
    OWN("writes it"),
    PRIORITY_WRITE("makes a priority write to it"),
    INSERT("adds to it");

    final String verb;

    Permission(String verb) {
        this.verb = verb;
    }

    boolean splitsWith(Permission other) {
        return this == other && this != OWN;
    }
}
