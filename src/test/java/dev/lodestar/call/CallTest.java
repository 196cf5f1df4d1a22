package dev.lodestar.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Evidence;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.explore.Model;
import dev.lodestar.mdp.LimitReached;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A call does no work that its answer does not need. */
class CallTest {
    private static final Program COUNTER = Program.load(Path.of("programs/faa_counter.lode"));

    private static Evidence evidence(CheckCall.Detail detail, String claim) {
        return Internals.get()
                .call(COUNTER, call -> new CheckCall(call, detail).check(claim))
                .claims()
                .get(0)
                .evidence();
    }

    @Test
    void laterQuestionsKeepTheModel() {
        List<Model> models = Internals.get().call(COUNTER, call -> {
            Model first = call.ask(Analysis::model).orElseThrow();
            call.restart();
            return List.of(first, call.ask(Analysis::model).orElseThrow());
        });
        assertThat(models.get(1)).isSameAs(models.get(0));
    }

    @Test
    void aLimitOnOneQuestionDoesNotEndTheNext() {
        Bounds bounds = Internals.get().call(COUNTER, call -> {
            call.ask(analysis -> {
                throw new LimitReached(Limit.Kind.TIME, "out of time");
            });
            assertThat(call.exploration().outcome()).isInstanceOf(Limit.class);
            call.restart();
            return new BoundsCall(call).bounds();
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
        assertThat(((Evidence.Coupled) evidence(CheckCall.Detail.ALL, claim)).example())
                .isNotEmpty();
        assertThat(((Evidence.Coupled) evidence(CheckCall.Detail.SCHEDULERS, claim)).example())
                .isEmpty();
    }

    @Test
    void aClaimThatHoldsGetsASchedulerOnlyOnRequest() {
        assertThat(((Evidence.Comparison) evidence(CheckCall.Detail.REFUTATIONS, "E(result) < 0")).scheduler())
                .isPresent();
        assertThat(((Evidence.Comparison) evidence(CheckCall.Detail.REFUTATIONS, "not E(result) < 0")).scheduler())
                .isEmpty();
        assertThat(((Evidence.Comparison) evidence(CheckCall.Detail.SCHEDULERS, "not E(result) < 0")).scheduler())
                .isPresent();
    }
}
