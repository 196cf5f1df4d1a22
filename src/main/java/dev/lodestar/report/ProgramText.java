package dev.lodestar.report;

import dev.lodestar.call.Call;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a program.
 *
 * @param description the first sentence of its opening comment, or empty
 * @param files by name, its own file first and then those that it imports. A class that was named has none
 */
public record ProgramText(boolean isJava, String description, Map<String, Source> files) {
    private static final int LONGEST_DESCRIPTION = 240;
    private static final Pattern BRACKET = Pattern.compile("\\(\\*|\\*\\)");
    private static final Pattern CLASS_COMMENT =
            Pattern.compile("^/\\*\\*(.*?)\\*/", Pattern.DOTALL | Pattern.MULTILINE);

    /** A stop that is followed by a capital, so not that of "Fig. 5". */
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=[\\p{Lu}`])");

    static ProgramText of(Call call) {
        Map<String, Source> files = new LinkedHashMap<>();
        if (call.scenario == null) {
            files.put(call.file(), call.script.source());
            call.script
                    .bodies()
                    .forEach(body -> files.putIfAbsent(
                            body.span().source().name(), body.span().source()));
        } else if (ScenarioSource.isJavaFile(call.file())) {
            files.put(call.file(), Source.read(SourceFiles.DISK, Path.of(call.file())));
        }
        Source own = files.get(call.file());
        String comment = own == null
                ? ""
                : call.scenario == null
                        ? openingComment(own.text().strip())
                        : CLASS_COMMENT
                                .matcher(own.text())
                                .results()
                                .map(match -> match.group(1))
                                .findFirst()
                                .orElse("");
        String text =
                comment.replaceAll("\n\\h*\\*|\\s", " ").replaceAll(" +", " ").strip();
        return new ProgramText(
                call.scenario != null, Table.clip(SENTENCE_END.split(text, 2)[0], LONGEST_DESCRIPTION), files);
    }

    /** Comments nest. */
    private static String openingComment(String text) {
        Matcher bracket = BRACKET.matcher(text);
        for (int depth = 0; text.startsWith("(*") && bracket.find(); ) {
            depth += bracket.group().equals("(*") ? 1 : -1;
            if (depth == 0) {
                return text.substring(2, bracket.start());
            }
        }
        return "";
    }
}
