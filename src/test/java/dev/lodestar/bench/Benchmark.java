package dev.lodestar.bench;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints the tables of {@code docs/performance.md}. Run it from the project's root; that page has the command. */
public final class Benchmark {
    private static final String FOUR_BY_TWO = "bounds skip_list work=[[1;5];[2;6];[3;7];[4;8]] target=9";
    private static final String THREE_BY_TWO = "skip_list work=[[1;4];[2;5];[3;6]] target=7";
    private static final String FAA = "bounds faa_counter each=4 cap=4 threads=";
    private static final String CAS = "bounds cas_counter bits=5 threads=";

    private static final List<String> INSTANCES = List.of(
            "bounds cas_counter",
            "bounds shared_coin threads=16 --float",
            CAS + "5 each=3",
            FOUR_BY_TWO,
            "bounds " + THREE_BY_TWO,
            "bounds " + THREE_BY_TWO + " --no-reduce",
            FAA + "5 --jobs=1",
            FAA + "6 --jobs=1",
            FAA + "6 --jobs=2",
            CAS + "4 each=3 --jobs=1",
            CAS + "6 each=2 --jobs=1",
            CAS + "6 each=2 --jobs=2",
            "bounds java/CasCounter.java threads=2 each=2",
            "bounds java/CasCounter.java threads=4 each=2",
            "bounds java/JdkSkipList.java threads=3 sought=3",
            "bounds cas_counter each=3 bits=6 --scheduler=oblivious",
            "bounds cas_counter threads=5 each=1 --scheduler=oblivious",
            "bounds sifter n=8 --scheduler=oblivious",
            "bounds two_choices jobs=3 --scheduler=oblivious",
            "bounds cas_counter threads=4 each=2 --scheduler=uniform",
            "bounds cas_counter threads=4 each=2 --scheduler=round-robin",
            "bounds scale/grid_walk --float --query=P(cost<=250)",
            "bounds scale/grid_walk --float --query=P(cost<=1000)",
            "check faa_counter threads=4 each=3 --claim=modelled",
            "check " + THREE_BY_TWO + " --claim=modelled");

    private final Map<String, String> flags =
            new HashMap<>(Map.of("--runs", "3", "--limit", "300", "--only", "", "--prism", ""));
    private final int runs;
    private final double limit;

    private Benchmark(String[] arguments) {
        for (int at = 0; at < arguments.length; at += 2) {
            if (at + 1 == arguments.length || flags.put(arguments[at], arguments[at + 1]) == null) {
                System.err.println("usage: Benchmark [--prism LAUNCHER] [--runs N] [--limit SECONDS] [--only TEXT]");
                System.exit(2);
            }
        }
        runs = Integer.parseInt(flags.get("--runs"));
        limit = Double.parseDouble(flags.get("--limit"));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Benchmark benchmark = new Benchmark(arguments);
        Timing.of(List.of("./lodestar", "--version"), 600);
        benchmark.studies();
        benchmark.races();
        benchmark.instances();
        benchmark.library();
    }

    private Prism prism() {
        return new Prism(flags.get("--prism"), limit);
    }

    private void studies() throws IOException, InterruptedException {
        System.out.println("| study | states | Lodestar | PRISM | ratio |\n| --- | --- | --- | --- | --- |");
        for (Study study : Study.ALL) {
            List<Timing> ours = lodestar("bounds studies/" + study.instance());
            if (!ours.isEmpty()) {
                double seconds = Timing.median(ours, Timing::seconds);
                String theirs = flags.get("--prism").isEmpty()
                        ? " | "
                        : Prism.cells(study.timed(prism()), ours.get(0), seconds, false);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %,.0f | %.2f s | %s |%n",
                        study.name(),
                        ours.get(0).field("states"),
                        seconds,
                        theirs);
            }
        }
    }

    private void races() throws IOException, InterruptedException {
        System.out.println("\n| instance | PRISM's mode | Lodestar | PRISM | ratio |\n| --- | --- | --- | --- | --- |");
        for (Race race : Race.ALL) {
            List<Timing> ours =
                    lodestar("bounds " + race.name() + " --query=" + race.twin().query());
            if (!ours.isEmpty()) {
                double seconds = Timing.median(ours, Timing::seconds);
                String theirs = flags.get("--prism").isEmpty()
                        ? " | "
                        : Prism.cells(race.timed(prism()), ours.get(0), seconds, race.isExact());
                System.out.printf(
                        Locale.ROOT,
                        "| `%s` | %s | %.2f s | %s |%n",
                        race.name(),
                        race.isExact() ? "exact" : "float",
                        seconds,
                        theirs);
            }
        }
    }

    private void instances() throws IOException, InterruptedException {
        System.out.println(
                "\n| instance | states | transitions | exploring | in all | peak memory |\n| --- | --- | --- | --- | --- | --- |");
        for (String instance : INSTANCES) {
            List<Timing> timings = lodestar(instance + " --stats");
            if (!timings.isEmpty()) {
                System.out.printf(
                        Locale.ROOT,
                        "| `%s` | %,.0f | %,.0f | %.2f s | %.2f s | %,.0f MB |%n",
                        instance,
                        timings.get(0).field("states"),
                        timings.get(0).field("transitions"),
                        Timing.median(timings, timing -> timing.field("exploring")),
                        Timing.median(timings, Timing::seconds),
                        Timing.median(timings, Timing::peakBytes) / 1e6);
            }
        }
    }

    private void library() throws IOException, InterruptedException {
        if ("approxN".contains(flags.get("--only"))) {
            String classes = "target/launcher/lib/*" + File.pathSeparator + System.getProperty("java.class.path");
            List<Timing> timings =
                    Timing.repeated(List.of("java", "-cp", classes, ApproxN.class.getName()), runs, limit);
            System.out.printf(
                    Locale.ROOT,
                    "%napproxN 200 with cap 8: %s in %.2f s%n",
                    timings.get(0).output().strip(),
                    Timing.median(timings, Timing::seconds));
        }
    }

    /** The words are a command, a program, and then params and flags. There are no timings if it is filtered out. */
    private List<Timing> lodestar(String instance) throws IOException, InterruptedException {
        List<String> words = List.of(instance.split(" "));
        List<String> command = new ArrayList<>(List.of(
                "./lodestar",
                words.get(0),
                (words.get(1).matches("(studies|scale)/.*") ? "src/test/resources/cases/" : "programs/")
                        + words.get(1)
                        + (words.get(1).endsWith(".java") ? "" : ".lode"),
                "--json"));
        words.stream().skip(2).forEach(word -> command.add(word.startsWith("--") ? word : "--param=" + word));
        List<Timing> timings = Timing.repeated(command, instance.contains(flags.get("--only")) ? runs : 0, limit);
        for (Timing timing : timings) {
            if (timing.find("(\"lo\"|\"holds\")").isEmpty()) {
                throw new IllegalStateException("no answer for " + instance + ": " + timing.output());
            }
        }
        return timings;
    }
}
