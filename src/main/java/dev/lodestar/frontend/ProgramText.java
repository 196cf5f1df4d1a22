package dev.lodestar.frontend;

import dev.lodestar.source.Source;
import java.util.Map;

/**
 * The text of a program, for a report.
 *
 * @param comment the one that it opens with, or empty
 * @param files by name, its own file first and then those that it imports. A class that was named has none
 */
public record ProgramText(boolean isJava, String comment, Map<String, Source> files) {
    /** The first sentence of the comment. A stop ends it if a capital follows, so not that of "Fig. 5". */
    public String description() {
        String text =
                comment.replaceAll("\n\\h*\\*|\\s", " ").replaceAll(" +", " ").strip();
        return text.split("(?<=\\.) (?=[\\p{Lu}`])", 2)[0];
    }
}
