package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the lists of calls that a client in {@code clients} takes as its params. */
final class RandomClients {
    private final Random random;

    RandomClients(long seed) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** From one to so many of the phrases, which commas separate. A phrase is one call or several. */
    List<String> calls(int most, String phrases) {
        String[] options = phrases.split(",\\s*", -1);
        return IntStream.rangeClosed(0, random.nextInt(most))
                .mapToObj(index -> options[random.nextInt(options.length)])
                .flatMap(phrase -> Stream.of(phrase.split(" ", -1)))
                .toList();
    }

    @SafeVarargs
    static List<String> join(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    static Program instance(Program client, List<List<String>> calls) {
        Program program = client;
        for (int index = 0; index < client.params().size(); index++) {
            program = program.withParam(
                    List.copyOf(client.params()).get(index),
                    "[" + String.join("; ", index < calls.size() ? calls.get(index) : List.of()) + "]");
        }
        return program;
    }
}
