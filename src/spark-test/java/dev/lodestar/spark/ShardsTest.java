package dev.lodestar.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.RandomPrograms;
import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Engine;
import dev.lodestar.checks.Extrema;
import dev.lodestar.explore.Crash;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Layer;
import dev.lodestar.explore.Letter;
import dev.lodestar.explore.Obstacles;
import dev.lodestar.explore.Outpost;
import dev.lodestar.explore.Position;
import dev.lodestar.explore.Strategy;
import dev.lodestar.lang.Loader;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Shelf;
import dev.lodestar.lang.Source;
import dev.lodestar.machine.Codec;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Purpose;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Components;
import dev.lodestar.mdp.LimitReached;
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
        Script script = Loader.load(Source.read(Shelf.DISK, Path.of("programs", name + ".lode")));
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
        Analysis local = new Analysis(instance(script), new Engine(reduces, 1, 0, new Budget(30_000, null)));
        Obstacles obstacles;
        try {
            obstacles = local.obstacles();
            Assume.that(local.model().isComplete());
        } catch (LimitReached e) {
            return "large";
        }
        Strategy strategy =
                local.isSequential() ? Strategy.SEQUENTIAL : local.engine().strategy();
        Outpost.Method method = Outpost.Method.of(strategy, obstacles, new Codec(instance(script)), shards);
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
            Explorer explorer = new Explorer(local.instance(), strategy, obstacles, 1, Budget.unlimited());
            int[] path = pathToFault(history);
            Position end = explorer.start();
            for (int offset : path) {
                end = end.follow(offset);
            }
            assertThat(end.threads()).isEmpty();
            assertThat(path).hasSize(Crash.path(local.model(), local.start()).size() - 1);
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
        assertThat(solved != null).isEqualTo(new Components(local.model().mdp(), Budget.unlimited()).isAcyclic());
        if (solved == null) {
            return "cyclic";
        }
        if (canFault) {
            assertThat(solved.get(0).max().lo()).isEqualTo(local.failure().probability());
            return "faulty";
        }
        assertThat(solved).isEqualTo(queries.stream().map(local::extrema).toList());
        return "solved";
    }

    private static List<List<Layer>> explore(Script script, Outpost.Method method) {
        List<List<Layer>> history = Stream.<List<Layer>>generate(ArrayList::new)
                .limit(method.shards())
                .toList();
        List<Instance> instances =
                Stream.generate(() -> instance(script)).limit(method.shards()).toList();
        IntFunction<Outpost> outposts = shard -> new Outpost(instances.get(shard), method, Budget.unlimited());
        List<Letter> mail = List.of(outposts.apply(0).start());
        for (boolean hasNews = true; hasNews; ) {
            List<Letter> next = new ArrayList<>();
            hasNews = false;
            for (int shard = 0; shard < method.shards(); shard++) {
                int owner = shard;
                List<Letter> own =
                        mail.stream().filter(letter -> letter.to() == owner).toList();
                Layer layer = outposts.apply(shard).merge(history.get(shard).iterator(), own);
                history.get(shard).add(layer);
                hasNews |= layer.size() > 0;
                next.addAll(0, outposts.apply(shard).expand(layer, shard));
            }
            mail = next;
        }
        return history;
    }

    private static int[] pathToFault(List<List<Layer>> history) {
        IntArrayList offsets = new IntArrayList();
        for (int shard = 0; shard < history.size(); shard++) {
            for (Layer layer : history.get(shard)) {
                Trail trail = layer.fault() < 0 ? null : Trail.from(layer, layer.fault(), shard, history.size(), -1);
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
        List<Progress> progress = new ArrayList<>(Collections.nCopies(shards, Progress.none()));
        for (boolean isFirst = true; ; isFirst = false) {
            Map<Integer, List<Reply>> mail = progress.stream()
                    .flatMap(each -> each.replies().stream())
                    .collect(Collectors.groupingBy(Reply::to));
            if (mail.containsKey(shards) || (!isFirst && mail.isEmpty())) {
                return mail.isEmpty() ? null : mail.get(shards).get(0).extrema();
            }
            for (int shard = 0; shard < shards; shard++) {
                Pass pass = new Pass(codec, goals, shard, shards, Budget.unlimited());
                progress.set(
                        shard,
                        pass.run(
                                progress.get(shard),
                                mail.getOrDefault(shard, List.of()),
                                history.get(shard).iterator(),
                                isFirst));
            }
        }
    }

    private static Instance instance(Script script) {
        return Instance.of(script, Map.of(), Purpose.MODEL, Budget.unlimited());
    }
}
