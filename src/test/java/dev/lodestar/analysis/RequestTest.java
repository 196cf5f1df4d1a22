package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Analyses;
import dev.lodestar.Bounds;
import dev.lodestar.Evidence;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Termination;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.explore.Model;
import dev.lodestar.mdp.LimitReached;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A request does no work that its answer does not need. */
class RequestTest {
    private static final Program COUNTER = Program.load(Path.of("programs/faa_counter.lode"));

    private static Evidence evidence(ClaimsAnalysis.Detail detail, String claim) {
        return Analyses.input(COUNTER)
                .request(request -> new ClaimsAnalysis(request, detail).check(claim))
                .claims()
                .get(0)
                .evidence();
    }

    @Test
    void laterQuestionsKeepTheModel() {
        List<Model> models = Analyses.input(COUNTER).request(request -> {
            Model first = request.under(null).ask(request.under(null)::model).orElseThrow();
            request.restart();
            return List.of(
                    first, request.under(null).ask(request.under(null)::model).orElseThrow());
        });
        assertThat(models.get(1)).isSameAs(models.get(0));
    }

    @Test
    void aLimitOnOneQuestionDoesNotEndTheNext() {
        Bounds bounds = Analyses.input(COUNTER).request(request -> {
            request.under(null).ask(() -> {
                throw new LimitReached(Limit.Kind.TIME, "out of time");
            });
            assertThat(request.under(null).exploration().outcome()).isInstanceOf(Limit.class);
            request.restart();
            return BoundsAnalysis.of(request);
        });
        assertThat(bounds.queries()).isEqualTo(COUNTER.bounds().queries());
        assertThat(bounds.exploration().outcome()).isEqualTo(Termination.ALWAYS);
    }

    @Test
    void onlyFullDetailHasAnExampleCoupling() {
        String claim = COUNTER.check().claims().stream()
                .filter(each -> each.evidence() instanceof Evidence.Coupled)
                .findFirst()
                .orElseThrow()
                .name();
        assertThat(((Evidence.Coupled) evidence(ClaimsAnalysis.Detail.ALL, claim)).example())
                .isNotEmpty();
        assertThat(((Evidence.Coupled) evidence(ClaimsAnalysis.Detail.SCHEDULERS, claim)).example())
                .isEmpty();
    }

    @Test
    void aClaimThatHoldsGetsASchedulerOnlyOnRequest() {
        assertThat(((Evidence.Comparison) evidence(ClaimsAnalysis.Detail.REFUTATIONS, "E(result) < 0")).scheduler())
                .isPresent();
        assertThat(((Evidence.Comparison) evidence(ClaimsAnalysis.Detail.REFUTATIONS, "not E(result) < 0")).scheduler())
                .isEmpty();
        assertThat(((Evidence.Comparison) evidence(ClaimsAnalysis.Detail.SCHEDULERS, "not E(result) < 0")).scheduler())
                .isPresent();
    }
}
