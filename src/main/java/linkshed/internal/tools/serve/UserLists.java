package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.job.AtomicFile;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.lists.ListFile;
import linkshed.internal.formats.lists.TagsEditor;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The user's tags, and the list of what new questions leave out. Each is a plain file, which is
 * read again before every change, so other tabs and edits by hand lose nothing.
 */
final class UserLists {
  private static final int MAX_NAME_CHARS = Limits.NAME_LENGTH;
  private static final int MAX_TAG_CHARS = 100;
  private static final int MAX_VALUE_CHARS = 1000;

  private final Configuration conf;
  private final OutputFolder source;
  private final Path home;

  /** What is left out until the list has a file. */
  private final List<String> inherited;

  UserLists(Configuration conf, OutputFolder source, Path home, List<String> inherited) {
    this.conf = conf;
    this.source = source;
    this.home = home;
    this.inherited = inherited;
  }

  /** Where tags are saved. */
  Path tagsFile() {
    return Tags.OPTION.find(conf).orElse(new Path(home, new Path(Tags.OF_WORKBENCH).getName()));
  }

  /** Empty until there is a file of tags. */
  Optional<Path> savedTags() throws IOException {
    return exists(tagsFile()) ? Optional.of(tagsFile()) : Optional.empty();
  }

  TagsEditor tags() throws IOException {
    GraphOutput graph = source.read(GraphOutput.TYPE);
    return new TagsEditor(
        conf,
        tagsFile(),
        name -> graph.nameResolver().find(graph.graph(), List.of(name)).unknown().isEmpty());
  }

  synchronized void tag(Collection<String> names, String tag, String value) throws IOException {
    List<String> checked =
        names.stream().map(name -> required(name, "name", MAX_NAME_CHARS)).toList();
    tags()
        .save(
            checked, required(tag, "tag", MAX_TAG_CHARS), oneLine(value, "value", MAX_VALUE_CHARS));
  }

  private Path leftOutFile() {
    return new Path(home, "without.txt");
  }

  List<String> leftOut() throws IOException {
    return exists(leftOutFile())
        ? ListFile.entries(conf, leftOutFile()).stream().distinct().toList()
        : inherited;
  }

  /** Puts an entry on the list, or takes it off. */
  synchronized void setLeftOut(String name, boolean isLeftOut) throws IOException {
    String entry = required(name, "name", MAX_NAME_CHARS);
    List<String> lines =
        new ArrayList<>(
            exists(leftOutFile())
                ? ListFile.text(conf, leftOutFile()).lines().toList()
                : inherited.stream().map(UserLists::quoted).toList());
    if (!isLeftOut) {
      lines.removeIf(line -> Cells.of(line, (byte) '\t').stream().limit(1).anyMatch(entry::equals));
    } else if (!leftOut().contains(entry)) {
      lines.add(quoted(entry));
    }
    byte[] text =
        lines.stream().map(line -> line + "\n").collect(Collectors.joining()).getBytes(UTF_8);
    AtomicFile.write(
        conf,
        leftOutFile(),
        "start the server with --questions and a folder that you may write to",
        out -> out.write(text));
  }

  /** As a line of a list, where a bare "#" would start a comment. */
  static String quoted(String entry) {
    return entry.matches("[#\"].*") ? Cells.quote(entry) : entry;
  }

  private boolean exists(Path file) throws IOException {
    return file.getFileSystem(conf).exists(file);
  }

  private static String required(String text, String what, int limit) {
    String line = oneLine(text, what, limit);
    if (line.isEmpty()) {
      throw new UsageException("the " + what + " is empty; fill it in");
    }
    return line;
  }

  private static String oneLine(String text, String what, int limit) {
    if (text.length() > limit) {
      throw new UsageException(
          "the " + what + " is too long; shorten it to " + Terminal.count(limit, "character"));
    }
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ").strip();
  }
}
