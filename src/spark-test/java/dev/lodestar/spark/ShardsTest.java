package dev.lodestar.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Fault;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Settings;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.query.Extrema;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import dev.lodestar.spark.codec.Codec;
import dev.lodestar.spark.search.FaultPathStep;
import dev.lodestar.spark.search.Layer;
import dev.lodestar.spark.search.ShardSearch;
import dev.lodestar.spark.search.StateMessage;
import dev.lodestar.spark.solve.BackwardPass;
import dev.lodestar.spark.solve.Goal;
import dev.lodestar.spark.solve.ShardProgress;
import dev.lodestar.spark.solve.ValueMessage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The work of the shards against the local engine, with lists in place of Spark. */
class ShardsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 200);
    private static final String[] QUERIES = {
        "E(fst result + snd result)", "P((fst result * 5 + snd result * 3) mod 7 < 3)", "E(cost)"
    };

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, PROGRAMS);
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void shardsFindTheLocalStatesAndValues(@ForAll("seeds") long seed) {
        Script script = Loader.load(Source.of("<random>", RandomPrograms.of(seed * 0x9E3779B97F4A7C15L)));
        String kind = assertAgree(script, seed % 5 != 0, 1 + (int) (seed % 4), QUERIES);
        Statistics.collect(kind);
        Statistics.coverage(seen -> Stream.of("solved", "faulty", "cyclic")
                .forEach(each -> seen.check(each).count(n -> n > 2)));
    }

    /** These have closures, records, linked cells, clauses, invariants and channels in their states. */
    @ParameterizedTest
    @ValueSource(
            strings = {"skip_list", "lock_coupling", "two_party", "even_client", "lock_free_queue", "local_counter"})
    void shippedProgramsSurviveTheirBytes(String name) {
        Script script = Loader.load(Source.read(SourceFiles.DISK, Path.of("programs", name + ".lode")));
        assertThat(assertAgree(script, true, 3, "P(result = 2)")).isIn("solved", "cyclic");
    }

    @Test
    void sharingAndDepthDoNotShowInTheBytes() {
        Instance instance = instance(Loader.load(Source.of("<values>", """
                let rec doubled n = if n = 0 then () else let half = doubled (n - 1) in (half, half)
                let main () = ()
                param shared = let xs = range 1 100000 in (xs, xs, doubled 12)
                param apart = (range 1 100000, range 1 100000, (doubled 11, doubled 11))
                """)));
        Codec codec = new Codec(instance);
        byte[] bytes = codec.encode(instance.params().get("shared"));
        assertThat(codec.encode(instance.params().get("apart"))).isEqualTo(bytes);
        assertThat(codec.value(bytes)).isEqualTo(instance.params().get("apart"));
    }

    private static String assertAgree(Script script, boolean reduces, int shards, String... texts) {
        Input input = new Input(new LodeProgram(script, Map.of()), new Settings()).with(settings -> {
            settings.reduces = reduces;
            settings.jobs = 1;
            settings.maxStates = 30_000;
        });
        Analysis local = new Request(input).under(Scheduling.ADAPTIVE);
        NonMovers nonMovers;
        try {
            nonMovers = local.search().nonMovers();
            Assume.that(local.model().isComplete());
        } catch (LimitReached e) {
            return "large";
        }
        Strategy strategy = local.exploration().isSequential()
                ? Strategy.SEQUENTIAL
                : local.engine().strategy();
        ShardSearch.Method method = ShardSearch.Method.of(strategy, nonMovers, new Codec(instance(script)), shards);
        List<List<Layer>> history = explore(script, method);
        List<Layer> layers = history.stream().flatMap(List::stream).toList();
        assertThat(layers.stream().mapToInt(Layer::size).sum())
                .isEqualTo(local.model().mdp().size());
        assertThat(layers.stream()
                        .mapToLong(layer -> layer.earlierRows().transitions())
                        .sum())
                .isEqualTo(local.model().mdp().transitions());

        boolean canFault = local.model().canFault();
        assertThat(layers.stream().anyMatch(layer -> layer.fault() >= 0)).isEqualTo(canFault);
        if (canFault) {
            Explorer explorer = new Explorer(local.instance(), strategy, nonMovers, 1, Budget.unlimited());
            int[] path = pathToFault(history);
            TracePosition end = explorer.start();
            for (int offset : path) {
                end = end.follow(offset);
            }
            assertThat(end.threads()).isEmpty();
            assertThat(path)
                    .hasSize(FaultTrace.path(
                                            local.model(),
                                            local.process().explorer().start())
                                    .size()
                            - 1);
        }

        List<Query> queries =
                script.askedQueries(texts).stream().map(Named::item).toList();
        List<Extrema> solved = solve(
                script,
                history,
                instance -> canFault
                        ? List.of(Goal.FAULT)
                        : queries.stream()
                                .map(query -> Goal.of(query, instance))
                                .toList());
        assertThat(solved != null).isEqualTo(new SccDecomposition(local.model().mdp(), Budget.unlimited()).isAcyclic());
        if (solved == null) {
            return "cyclic";
        }
        if (canFault) {
            assertThat(((Fault) local.explore()).probability())
                    .contains(solved.get(0).max().lo().toBigFraction());
            return "faulty";
        }
        assertThat(solved).isEqualTo(queries.stream().map(local::extrema).toList());
        return "solved";
    }

    private static List<List<Layer>> explore(Script script, ShardSearch.Method method) {
        List<List<Layer>> history = Stream.<List<Layer>>generate(ArrayList::new)
                .limit(method.shards())
                .toList();
        List<Instance> instances =
                Stream.generate(() -> instance(script)).limit(method.shards()).toList();
        IntFunction<ShardSearch> outposts = shard -> new ShardSearch(instances.get(shard), method, Budget.unlimited());
        List<StateMessage> inbox = List.of(outposts.apply(0).start());
        for (boolean hasNews = true; hasNews; ) {
            List<StateMessage> next = new ArrayList<>();
            hasNews = false;
            for (int shard = 0; shard < method.shards(); shard++) {
                int owner = shard;
                List<StateMessage> own =
                        inbox.stream().filter(message -> message.to() == owner).toList();
                Layer layer = outposts.apply(shard).merge(history.get(shard).iterator(), own);
                history.get(shard).add(layer);
                hasNews |= layer.size() > 0;
                next.addAll(0, outposts.apply(shard).expand(layer, shard));
            }
            inbox = next;
        }
        return history;
    }

    private static int[] pathToFault(List<List<Layer>> history) {
        IntArrayList offsets = new IntArrayList();
        for (int shard = 0; shard < history.size(); shard++) {
            for (Layer layer : history.get(shard)) {
                FaultPathStep trail =
                        layer.fault() < 0 ? null : FaultPathStep.from(layer, layer.fault(), shard, history.size(), -1);
                while (trail != null && trail.hasMore()) {
                    trail = trail.back(history.get(trail.shard()).iterator(), history.size());
                    offsets.add(0, trail.offset());
                }
            }
        }
        return offsets.toIntArray();
    }

    private static List<Extrema> solve(
            Script script, List<List<Layer>> history, Function<Instance, List<Goal>> goalsOf) {
        int shards = history.size();
        Instance instance = instance(script);
        Codec codec = new Codec(instance);
        List<Goal> goals = goalsOf.apply(instance);
        List<ShardProgress> progress = new ArrayList<>(Collections.nCopies(shards, ShardProgress.none()));
        for (boolean isFirst = true; ; isFirst = false) {
            Map<Integer, List<ValueMessage>> inbox = progress.stream()
                    .flatMap(each -> each.replies().stream())
                    .collect(Collectors.groupingBy(ValueMessage::to));
            if (inbox.containsKey(shards) || (!isFirst && inbox.isEmpty())) {
                return inbox.isEmpty() ? null : inbox.get(shards).get(0).extrema();
            }
            for (int shard = 0; shard < shards; shard++) {
                BackwardPass pass = new BackwardPass(codec, goals, shard, shards, Budget.unlimited());
                progress.set(
                        shard,
                        pass.run(
                                progress.get(shard),
                                inbox.getOrDefault(shard, List.of()),
                                history.get(shard).iterator(),
                                isFirst));
            }
        }
    }

    private static Instance instance(Script script) {
        return new LodeProgram(script, Map.of()).define(Budget.unlimited());
    }
}
