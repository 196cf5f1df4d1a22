package dev.lodestar;

import java.util.List;
import java.util.NoSuchElementException;

/** The answer of {@link Program#check}. */
public record Checks(Exploration exploration, List<Decision> claims) {
    public Checks {
        claims = List.copyOf(claims);
    }

    /** The claim of that name; one that was given as text has its text as its name. */
    public Decision claim(String name) {
        for (Decision decision : claims) {
            if (decision.name().equals(name)) {
                return decision;
            }
        }
        throw new NoSuchElementException("there is no claim `" + name + "`");
    }

    /** Refuted if any claim is, else unknown if any claim is. */
    public Verdict verdict() {
        Verdict verdict = Verdict.HOLDS;
        for (Decision decision : claims) {
            if (verdict != Verdict.REFUTED && decision.verdict() != Verdict.HOLDS) {
                verdict = decision.verdict();
            }
        }
        return verdict;
    }
}
