package dev.lodestar.mdp;

/** One branch of one choice of a state. */
public record Edge(int state, int choice, int branch) {
    public int target(Mdp mdp) {
        return mdp.target(choice, branch);
    }

    public Rational probability(Mdp mdp) {
        return mdp.distribution(choice).probability(branch);
    }

    /** Where its target stands in the row of its state. */
    public int offset(Mdp mdp) {
        return choice + 1 + branch - mdp.first(state);
    }
}
