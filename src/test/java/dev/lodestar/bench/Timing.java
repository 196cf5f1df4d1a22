package dev.lodestar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One whole process, timed.
 *
 * @param output null if the limit came first
 * @param peakBytes its greatest resident size, or 0 where there is no {@code /proc}
 */
record Timing(double seconds, String output, long peakBytes) {
    static Timing of(List<String> command, double limit) throws IOException, InterruptedException {
        Path log = Files.createTempFile("lodestar-bench", ".txt");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        long peak = 0;
        while (!process.waitFor(100, TimeUnit.MILLISECONDS) && System.nanoTime() - start < limit * 1e9) {
            // The JVM is a child of its launcher.
            peak = process.descendants()
                    .mapToLong(Timing::peakOf)
                    .reduce(Math.max(peak, peakOf(process.toHandle())), Math::max);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        String output = process.isAlive() ? null : Files.readString(log);
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        Files.delete(log);
        return new Timing(seconds, output, peak);
    }

    static List<Timing> repeated(List<String> command, int runs, double limit)
            throws IOException, InterruptedException {
        List<Timing> timings = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            timings.add(of(command, limit));
            if (timings.get(run).output == null) {
                throw new IllegalStateException("no answer in " + limit + " s: " + command);
            }
        }
        return timings;
    }

    static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
        double[] figures = timings.stream().mapToDouble(figure).sorted().toArray();
        return (figures[(figures.length - 1) / 2] + figures[figures.length / 2]) / 2;
    }

    /** What the pattern's group matches, at each place in the output. */
    List<String> find(String pattern) {
        return Pattern.compile(pattern)
                .matcher(output)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** The number in a field of the JSON that it wrote, or 0. */
    double field(String name) {
        return find("\"" + name + "\":([-\\d.E]+)").stream()
                .mapToDouble(Double::parseDouble)
                .findFirst()
                .orElse(0);
    }

    private static long peakOf(ProcessHandle process) {
        try {
            Matcher peak = Pattern.compile("VmHWM:\\s+(\\d+)")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? 1024 * Long.parseLong(peak.group(1)) : 0;
        } catch (IOException e) {
            return 0;
        }
    }
}
