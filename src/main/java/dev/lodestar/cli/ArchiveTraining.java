package dev.lodestar.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Runs the usual commands once, so that the launcher can archive the classes that they load. */
final class ArchiveTraining {
    private ArchiveTraining() {}

    /** Takes the folder of the shipped programs. */
    public static void main(String[] arguments) {
        Main.configure();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : List.of(
                "bounds cas_counter -p threads=3 --stats",
                "bounds shared_coin -p threads=3 --json -q P(result=1)",
                "bounds shared_coin --float",
                "check faa_counter")) {
            String[] words = command.split(" ");
            words[1] = Path.of(arguments[0], words[1] + ".lode").toString();
            Main.run(words, nowhere, nowhere, true);
        }
    }
}
