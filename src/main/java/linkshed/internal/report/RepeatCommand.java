package linkshed.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Spells a command line for a POSIX shell. */
final class RepeatCommand {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

  private RepeatCommand() {}

  /** The output folder is always "rerun", so that a result does not depend on where it lies. */
  static String of(List<String> inputs, Map<String, String> changedSettings) {
    List<String> words = new ArrayList<>(List.of("linkshed", "run"));
    inputs.forEach(input -> words.add(quote(input.startsWith("-") ? "./" + input : input)));
    changedSettings.forEach(
        (name, value) -> {
          // Joined, a flag and a text that reads "true" are spelt alike, and "-x" is no option.
          boolean joined = value.equals("true") || value.startsWith("-");
          words.add("--" + name + (joined ? "=" : " ") + quote(value));
        });
    words.add("-o rerun");
    return String.join(" ", words);
  }

  static String quote(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
