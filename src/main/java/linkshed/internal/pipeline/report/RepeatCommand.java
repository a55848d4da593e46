package linkshed.internal.pipeline.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.internal.data.CentralityOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.text.ShellWords;

/** Builds the POSIX shell command that repeats a run. */
final class RepeatCommand {

  /** A fixed name, so that the report does not depend on its own folder. */
  private static final String FOLDER = "rerun";

  /** A stage's command, all its settings, and those that differ from the defaults. */
  record Step(String command, Map<String, String> settings, Map<String, String> changed) {}

  private RepeatCommand() {}

  /**
   * One {@code run}, or a command for each step where two of them had different values of one
   * option, or where several lists were added.
   */
  static String of(List<String> inputs, List<IngestOutput.InputList> lists, List<Step> steps) {
    boolean agree = lists.size() < 2;
    Map<String, String> settings = new HashMap<>();
    Map<String, String> changed = new LinkedHashMap<>();
    Map<String, Map<String, String>> byCommand = new LinkedHashMap<>();
    for (Step step : steps) {
      for (Map.Entry<String, String> setting : step.settings.entrySet()) {
        String other = settings.put(setting.getKey(), setting.getValue());
        agree &= other == null || other.equals(setting.getValue());
      }
      changed.putAll(step.changed);
      byCommand
          .computeIfAbsent(step.command, command -> new LinkedHashMap<>())
          .putAll(step.changed);
    }
    List<String> operands =
        Stream.concat(
                inputs.stream()
                    .map(input -> ShellWords.quote(input.startsWith("-") ? "./" + input : input)),
                lists.stream().limit(1).map(RepeatCommand::words))
            .toList();
    if (agree) {
      if (byCommand.containsKey(CentralityOutput.TYPE.command())) {
        changed.put("centrality", "true");
      }
      return line("run", operands, changed) + " -o " + FOLDER;
    }
    List<String> lines = new ArrayList<>();
    byCommand.forEach(
        (command, options) ->
            lines.add(
                lines.isEmpty()
                    ? line(command, operands, options) + " -o " + FOLDER
                    : line(command, List.of(FOLDER), options)));
    lines.addAll(
        1,
        lists.stream()
            .skip(1)
            .map(list -> "linkshed ingest " + words(list) + " --add -o " + FOLDER)
            .toList());
    return String.join(" && ", lines);
  }

  private static String words(IngestOutput.InputList list) {
    return "--input-list "
        + ShellWords.quote(list.list())
        + (list.base().isEmpty() ? "" : " --input-base " + ShellWords.quote(list.base()));
  }

  private static String line(String command, List<String> operands, Map<String, String> options) {
    List<String> words = new ArrayList<>(List.of("linkshed", command));
    words.addAll(operands);
    options.forEach(
        (name, value) -> {
          // "--name=value" suits both a flag and the text "true", and keeps "-x" from being
          // read as an option.
          boolean joined = value.equals("true") || value.startsWith("-");
          words.add("--" + name + (joined ? "=" : " ") + ShellWords.quote(value));
        });
    return String.join(" ", words);
  }
}
