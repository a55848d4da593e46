package linkshed.internal.formats.lists;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.urls.PlatformRule;
import linkshed.internal.formats.urls.Platforms;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Reads the user's additions to the platforms file: a rule on each line, typed or saved from a
 * spreadsheet.
 */
public final class PlatformsFile {
  public static final Option<Path> OPTION =
      Option.file(
          "platforms",
          "Your own rules for accounts, redirectors, walls and the like, added to the built-in ones");

  private static final Pattern FIRST_WORD = Pattern.compile("\\h*\"?\\p{L}+\"?\\h*?([\\t,;|])");

  /** The headings of a table's columns, in the order of a rule's words. */
  private static final List<Pattern> HEADINGS =
      Stream.of("kind|type|rule", "pattern|address|subject", "word|where|other|value")
          .map(names -> Pattern.compile(names, Pattern.CASE_INSENSITIVE))
          .toList();

  private PlatformsFile() {}

  /** The built-in rules, and those of the option's file. */
  public static Platforms read(Configuration conf) throws IOException {
    Optional<Path> file = OPTION.find(conf);
    return file.isEmpty() ? Platforms.BUILT_IN : Platforms.BUILT_IN.with(rules(conf, file.get()));
  }

  private static List<PlatformRule> rules(Configuration conf, Path file) throws IOException {
    List<String> lines = ListFile.lines(conf, file);
    for (int i = 0; i < Math.min(lines.size(), ListFile.HEADER_DEPTH); i++) {
      if (PlatformRule.Kind.named(words(cells(lines.get(i))).get(0)).isPresent()) {
        break;
      }
      for (byte separator : ListFile.SEPARATORS) {
        List<String> header = Cells.of(lines.get(i), separator);
        int[] columns = HEADINGS.stream().mapToInt(name -> ListFile.column(header, name)).toArray();
        if (columns[0] >= 0 && columns[1] >= 0) {

          return parse(
              file,
              lines.subList(i + 1, lines.size()),
              line -> select(Cells.of(line, separator), columns));
        }
      }
    }
    return parse(file, lines, PlatformsFile::cells);
  }

  private static List<String> select(List<String> row, int[] columns) {
    return IntStream.of(columns).filter(i -> i >= 0 && i < row.size()).mapToObj(row::get).toList();
  }

  private static List<PlatformRule> parse(
      Path file, List<String> lines, Function<String, List<String>> cells) {
    List<PlatformRule> rules = new ArrayList<>();
    for (String line : lines) {
      try {
        PlatformRule rule = PlatformRule.of(words(cells.apply(line)));
        rule.check();
        rules.add(rule);
      } catch (IllegalArgumentException e) {
        throw new UsageException(
            file + ": cannot use the line '" + line.strip() + "', as " + e.getMessage(), e);
      }
    }
    if (rules.isEmpty()) {
      throw new UsageException(
          file + " has no rule; write one on each line, such as 'account example.org/users/*'");
    }
    return rules;
  }

  /** What follows the first word shows whether the line is a table's row. */
  private static List<String> cells(String line) {
    Matcher row = FIRST_WORD.matcher(line);
    return row.lookingAt() ? Cells.of(line, (byte) row.group(1).charAt(0)) : List.of(line);
  }

  /** At least one, which may be empty. A lone # starts a comment. */
  private static List<String> words(List<String> cells) {
    List<String> words =
        Stream.of(String.join(" ", cells).split("[\\h\\s]+", 0))
            .filter(word -> !word.isEmpty())
            .takeWhile(word -> !word.equals("#"))
            .toList();
    return words.isEmpty() ? List.of("") : words;
  }
}
