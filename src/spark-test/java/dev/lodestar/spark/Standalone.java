package dev.lodestar.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Spark master and two workers, each in a JVM of its own on the loopback interface. Each worker offers 3 cores. */
final class Standalone implements AutoCloseable {
    private static final Path HOME = Path.of("target/spark").toAbsolutePath();
    /** As the manual shows it. */
    private static final String SUBMIT =
            "spark-submit --master $MASTER --conf spark.checkpoint.dir=$SHARED target/lodestar-spark.jar $COMMAND --spark $MASTER";

    private static final String QUICK = "-XX:TieredStopAtLevel=1";

    private final String url;
    private final Path folder;
    private final List<Process> processes = new ArrayList<>();

    Standalone(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        Files.writeString(HOME.resolve("RELEASE"), ""); // Spark then looks for its jars in jars/.
        String port = freePort();
        this.url = "spark://127.0.0.1:" + port;
        start(
                "master",
                "org.apache.spark.deploy.master.Master",
                "--host",
                "127.0.0.1",
                "--port",
                port,
                "--webui-port",
                "0");
        awaitLog("master", "elected leader");
        for (String worker : List.of("one", "two")) {
            start(
                    worker,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    "0",
                    "--cores",
                    "3",
                    "--memory",
                    "600m",
                    "--work-dir",
                    folder.resolve(worker).toString(),
                    url);
        }
        // An application that comes sooner would get all its cores from one of them.
        awaitLog("one", "Successfully registered");
        awaitLog("two", "Successfully registered");
    }

    /** Starts spark-submit, whose output goes to the log of that name. The settings lack the prefix "spark.". */
    Process submit(String name, List<String> settings, String... arguments) throws IOException {
        List<String> all = new ArrayList<>();
        Stream.concat(
                        Stream.of("executor.memory=512m", "executor.extraJavaOptions=" + QUICK + " -XX:+UseSerialGC"),
                        settings.stream())
                .forEach(setting -> all.addAll(List.of("--conf", "spark." + setting)));
        Stream.of(SUBMIT.split(" "))
                .skip(1)
                .map(word -> word.replace("$MASTER", url)
                        .replace("$SHARED", folder.resolve("checkpoints").toString()))
                .flatMap(word -> word.equals("$COMMAND") ? Stream.of(arguments) : Stream.of(word))
                .forEach(all::add);
        return start(name, "org.apache.spark.deploy.SparkSubmit", all.toArray(String[]::new));
    }

    /** Those that its workers have started, and that still run. */
    List<ProcessHandle> executors() {
        return processes.subList(1, 3).stream().flatMap(Process::children).toList();
    }

    String output(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".out"));
    }

    String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"));
    }

    void awaitLog(String name, String text) throws IOException, InterruptedException {
        while (!log(name).contains(text)) {
            assertThat(processes.get(processes.size() - 1).isAlive())
                    .as(log(name))
                    .isTrue();
            Thread.sleep(20);
        }
    }

    private Process start(String name, String mainClass, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                QUICK,
                "-XX:+UseSerialGC",
                "-Xmx512m",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME.resolve("jars") + File.separator + "*",
                mainClass));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        Files.createDirectories(folder.resolve("local")).toString()));
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    private static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> all = processes.stream()
                .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
