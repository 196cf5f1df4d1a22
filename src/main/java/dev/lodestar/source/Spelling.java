package dev.lodestar.source;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** A constant as the command line, the language and JSON spell it. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A clause such as {@code "; did you mean `counter`?"}, or nothing where no name is near. */
    public static String suggestion(String wrong, Collection<String> names) {
        int least = Math.min(3, Math.max(1, wrong.length() / 3)) + 1;
        String best = null;
        for (String name : new TreeSet<>(names)) {
            if (Math.abs(name.length() - wrong.length()) < least && name.length() < 100) {
                int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < least && distance < wrong.length()) {
                    least = distance;
                    best = name;
                }
            }
        }
        return best == null ? "" : "; did you mean `" + best + "`?";
    }

    /** Edit distance, where swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
