package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApiTest {
    private static final Program COUNTER = Program.load(Path.of("programs/cas_counter.lode"));

    private static List<String> ownThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("lodestar"))
                .toList();
    }

    private static List<Object> answers(int task) {
        Program program =
                COUNTER.withParam("each", 1 + task % 3).with(Options.defaults().withJobs(2));
        return List.of(
                program.bounds().queries(),
                program.check().claims().stream().map(Decision::verdict).toList(),
                program.explain(Extreme.MAX).scheduler(),
                program.run(Sampling.defaults().withSeed(task)),
                program.toComputation().maximum(Result::fraction).value());
    }

    @Test
    void parallelCallsOnOneProgramGiveTheAnswersOfSerialOnes() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(8);
        try {
            List<Future<List<Object>>> futures = IntStream.range(0, 24)
                    .mapToObj(task -> pool.submit(() -> answers(task)))
                    .toList();
            for (int task = 0; task < futures.size(); task++) {
                assertThat(futures.get(task).get()).isEqualTo(answers(task));
            }
        } finally {
            pool.shutdown();
        }
        assertThat(ownThreads()).isEmpty();
    }

    static Stream<Named<Function<Options, Outcome>>> endlessCalls() {
        Program large = COUNTER.withParam("threads", 12).withParam("each", 5);
        return Stream.of(
                Named.of(
                        "bounds",
                        options -> large.with(options).bounds().exploration().outcome()),
                Named.of(
                        "check",
                        options -> large.with(options)
                                .check("biased")
                                .exploration()
                                .outcome()),
                Named.of(
                        "sample",
                        options -> large.with(options)
                                .sample(Sampling.defaults().withRuns(Integer.MAX_VALUE))
                                .stop()
                                .orElseThrow()));
    }

    /** The interruption comes once a helper is at work. */
    @ParameterizedTest
    @MethodSource("endlessCalls")
    void anInterruptionIsALimitAndLeavesNoThread(Function<Options, Outcome> call) throws Exception {
        FutureTask<Outcome> task = new FutureTask<>(() -> {
            Outcome outcome = call.apply(Options.defaults().withJobs(3));
            assertThat(Thread.interrupted()).as("the flag stays set").isTrue();
            return outcome;
        });
        Thread caller = new Thread(task);
        caller.start();
        while (!task.isDone() && ownThreads().stream().allMatch(name -> name.equals("lodestar-syntax"))) {
            Thread.sleep(10);
        }
        caller.interrupt();

        assertThat(((Limit) task.get()).kind()).isEqualTo(Limit.Kind.INTERRUPTED);
        assertThat(ownThreads()).isEmpty();
    }

    /** Whatever is in this list has been promised: a line may be added, and none may go. */
    @Test
    void theExportedApiIsTheListedOne() throws IOException {
        Set<String> packages = Set.of("dev.lodestar", "dev.lodestar.monad", "dev.lodestar.testing");
        List<String> lines = new ClassFileImporter()
                .importUrl(Program.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> packages.contains(type.getPackageName()))
                        .map(JavaClass::reflect)
                        .filter(ApiTest::isVisible)
                        .flatMap(ApiTest::signatures)
                        .map(line ->
                                line.replaceAll("\\b(java|org)(\\.[a-z0-9]+)+\\.|dev\\.lodestar\\.|public |final ", ""))
                        .toList();
        Path found = Files.write(Files.createTempFile("api", ".txt"), new TreeSet<>(lines));

        assertThat(found).hasSameTextualContentAs(Path.of("src/test/resources/api.txt"));
        Files.delete(found);
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> members = Stream.concat(
                Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
                        .flatMap(Arrays::stream)
                        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                        .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
                        .map(Executable::toGenericString),
                Arrays.stream(type.getFields())
                        .map(field -> field.isEnumConstant() ? field.getName() : field.toGenericString()));
        return Stream.concat(
                        Stream.of(type.toGenericString()),
                        members.map(member -> member.replace(type.getName() + ".", "")))
                .map(line -> type.getName() + ": " + line);
    }
}
