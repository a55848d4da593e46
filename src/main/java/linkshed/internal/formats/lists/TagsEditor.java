package linkshed.internal.formats.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.engine.job.AtomicFile;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.tables.Table;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Changes cells of a {@link TagsFile}. Every other row stays as the user wrote it, and so do
 * comments and the separator.
 */
public final class TagsEditor {
  private static final String LINE_END = "\r\n";

  private final Configuration conf;
  private final Path file;
  private final List<String> lines;
  private final byte separator;
  private final int headerLine;
  private final List<String> header = new ArrayList<>();

  /** Reads the file as it is now. It need not exist. */
  public TagsEditor(Configuration conf, Path file, TagsFile.KnownNames nodes) throws IOException {
    this.conf = conf;
    this.file = file;
    lines =
        TagsFile.joinQuoted(
            file.getFileSystem(conf).exists(file)
                ? ListFile.text(conf, file).lines().toList()
                : List.of(),
            LINE_END);
    separator =
        TagsFile.separator(lines.stream().filter(ListFile::hasContent).toList()).orElse((byte) ',');
    int first =
        IntStream.range(0, lines.size())
            .filter(line -> cells(line).size() > 1)
            .findFirst()
            .orElse(lines.size());
    boolean headed = first < lines.size() && TagsFile.isHeader(cells(first), nodes);
    // A new header goes above a bare list of names, which would otherwise be taken for a title.
    headerLine = first < lines.size() ? first : 0;
    List<String> written = headed ? cells(first) : List.of("name");
    header.add(written.get(0));
    header.addAll(
        TagsFile.tagNames(
            written,
            IntStream.range(0, lines.size()).map(line -> cells(line).size()).max().orElse(1)));
    if (!headed) {
      lines.add(headerLine, "");
    }
  }

  private List<String> cells(int line) {
    return ListFile.hasContent(lines.get(line)) ? Cells.of(lines.get(line), separator) : List.of();
  }

  public List<String> tags() {
    return List.copyOf(header.subList(1, header.size()));
  }

  /** Each name's values, in the order of the tags and as far as its last. */
  public Map<String, List<String>> values() {
    Map<String, List<String>> values = new LinkedHashMap<>();
    IntStream.range(headerLine + 1, lines.size())
        .mapToObj(this::cells)
        .filter(row -> !row.isEmpty())
        .forEach(row -> values.put(row.get(0), row.subList(1, row.size())));
    return values;
  }

  /** Gives each name a value of one tag, and saves the file. An empty value removes the tag. */
  public void save(Collection<String> names, String tag, String value) throws IOException {
    int column =
        IntStream.range(1, header.size())
            .filter(place -> header.get(place).equalsIgnoreCase(tag))
            .findFirst()
            .orElse(header.size());
    if (column > TagsFile.MAX_TAGS) {
      throw new UsageException(
          file + " has " + TagsFile.MAX_TAGS + " tags already; remove a column from it first");
    } else if (column == header.size()) {
      header.add(tag);
    }
    lines.set(headerLine, row(header));
    Set<String> wanted = Set.copyOf(names);
    Set<String> missing = new LinkedHashSet<>(names);
    for (int line = headerLine + 1; line < lines.size(); line++) {
      List<String> cells = cells(line);
      if (!cells.isEmpty() && wanted.contains(cells.get(0))) {
        missing.remove(cells.get(0));
        lines.set(line, row(with(cells, column, value)));
      }
    }
    missing.forEach(name -> lines.add(row(with(List.of(name), column, value))));
    // The byte-order mark tells a spreadsheet that this is UTF-8.
    byte[] text = ("\ufeff" + String.join(LINE_END, lines) + LINE_END).getBytes(UTF_8);
    AtomicFile.write(
        conf,
        file,
        "start the server with --tags and a file that you may write to",
        out -> out.write(text));
  }

  private List<String> with(List<String> cells, int column, String value) {
    return IntStream.range(0, header.size())
        .mapToObj(place -> place == column ? value : place < cells.size() ? cells.get(place) : "")
        .toList();
  }

  private String row(List<String> cells) {
    return cells.stream()
        .map(Table::inert)
        .map(cell -> cell.matches("[^,;|\\t\"#\\r\\n]*") ? cell : Cells.quote(cell))
        .collect(Collectors.joining(Character.toString(separator)));
  }
}
