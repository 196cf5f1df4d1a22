package dev.lodestar.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The model chooses between result 1, and a fair coin for results 1 and 2. */
class ProofCheckerTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Rational ONE = Rational.ONE;
    private static final Rational ZERO = Rational.ZERO;
    private static final int[][] SAME = {{1}, {2}};
    private static final Demand FAIR = new Demand(new Rational[] {HALF, HALF}, SAME);
    private static final Demand SECOND = new Demand(new Rational[] {ZERO, ONE}, SAME);
    private static final List<Proof.Use> TOSS = List.of(new Proof.Use(0, 2, ONE));
    private static final List<Proof.Share> DIAGONAL = List.of(new Proof.Share(0, 1, HALF), new Proof.Share(1, 2, HALF));

    private static Proof check(Proof proof, Demand demand) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        rows.choice(distributions.certain(), 1);
        rows.choice(distributions.of(List.of(HALF, HALF), ZERO), 1, 2);
        IntStream.range(0, 3).forEach(state -> rows.endState());
        return ProofChecker.validated(proof, demand, rows.build(distributions), 0);
    }

    private static Proof separator(Rational... ceilings) {
        return new Proof.Separator(new Rational[] {ZERO, ONE}, state -> ceilings[state]);
    }

    private static void assertRejected(Proof proof, Demand demand, String flaw) {
        assertThatThrownBy(() -> check(proof, demand)).hasMessageContaining(flaw);
    }

    @Test
    void trueCertificatesPass() {
        assertThat(check(new Proof.Joint(TOSS, DIAGONAL), FAIR)).isInstanceOf(Proof.Joint.class);
        assertThat(check(separator(HALF, ZERO, ONE), SECOND)).isInstanceOf(Proof.Separator.class);
    }

    @Test
    void everyFlawOfACouplingIsCaught() {
        assertRejected(new Proof.Joint(TOSS, DIAGONAL), SECOND, "left marginal");
        assertRejected(new Proof.Joint(List.of(new Proof.Use(0, 0, ONE)), DIAGONAL), FAIR, "right marginal");
        assertRejected(new Proof.Joint(List.of(new Proof.Use(0, 2, HALF)), DIAGONAL), FAIR, "not conserved");
        assertRejected(new Proof.Joint(List.of(new Proof.Use(1, 2, ONE)), DIAGONAL), FAIR, "state lacks");
        assertRejected(
                new Proof.Joint(
                        List.of(new Proof.Use(0, 2, Rational.of(2)), new Proof.Use(0, 0, ONE.negate())),
                        List.of(new Proof.Share(1, 2, ONE))),
                SECOND,
                "state lacks");
        assertRejected(
                new Proof.Joint(TOSS, List.of(new Proof.Share(0, 2, HALF), new Proof.Share(1, 1, HALF))),
                FAIR,
                "not related");
        assertRejected(new Proof.Joint(TOSS, List.of(new Proof.Share(0, 1, HALF.negate()))), FAIR, "not positive");
    }

    /** State 0 goes to itself or to 1, and state 1 to the end. */
    @Test
    void aFlowTakesOnlyWholeChoicesOfItsOwnState() {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        rows.choice(distributions.of(List.of(HALF, HALF), ZERO), 0, 1);
        rows.endState();
        rows.choice(distributions.certain(), 2);
        rows.endState();
        rows.endState();
        Mdp process = rows.build(distributions);

        assertThat(ProofChecker.endOf(
                        List.of(
                                new Proof.Use(0, 0, Rational.of(2)),
                                new Proof.Use(1, 3, ONE),
                                new Proof.Use(1, 3, ZERO)),
                        process,
                        0))
                .isEqualTo(Map.of(2, ONE));
        for (int place : new int[] {1, 3}) {
            assertThatThrownBy(() -> ProofChecker.endOf(List.of(new Proof.Use(0, place, ONE)), process, 0))
                    .hasMessageContaining("state lacks");
        }
    }

    @Test
    void everyFlawOfASeparationIsCaught() {
        assertRejected(separator(HALF, ZERO, ONE), FAIR, "does not separate");
        assertRejected(separator(ZERO, ZERO, ONE), FAIR, "beats its state's ceiling");
        assertRejected(separator(ZERO, ZERO, ZERO), FAIR, "less than its partner");
    }
}
