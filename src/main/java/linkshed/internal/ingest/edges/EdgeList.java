package linkshed.internal.ingest.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import linkshed.internal.ingest.bytes.Window;
import linkshed.internal.ingest.rules.Account;
import linkshed.internal.ingest.rules.Scope;
import linkshed.internal.lists.Cells;
import linkshed.internal.lists.TextEncoding;
import linkshed.internal.settings.Option;
import org.apache.hadoop.conf.Configuration;

/** A text file of links whose layout is known. It reads any range of the file's bytes. */
public final class EdgeList {
  private static final Option<List<String>> COLUMNS =
      Option.of(
          "columns",
          "SOURCE,TARGET[,COUNT]",
          null,
          "two or three different columns, by number or by name, such as 2,3",
          EdgeList::choice,
          "The columns of edge lists, by number from 1 or by name");
  private static final Option<Charset> ENCODING =
      Option.of(
          "encoding",
          "NAME",
          null,
          "a character set, such as windows-1250 or GBK",
          Charset::forName,
          "The character set of edge lists without a byte-order mark");

  public static final List<Option<?>> OPTIONS = List.of(COLUMNS, ENCODING);

  private static final int SAMPLE_BYTES = 256 << 10;

  private final Layout layout;
  private final Charset charset;
  private final boolean splittable;

  private EdgeList(Layout layout, Charset charset, boolean splittable) {
    this.layout = layout;
    this.charset = charset;
    this.splittable = splittable;
  }

  public static EdgeList detect(Configuration conf, Window file)
      throws IOException, UnreadableException {
    Charset charset = ENCODING.find(conf).orElse(UTF_8);
    try (TextInput input = new TextInput(file, charset)) {
      Window text = input.text();
      int length = Math.min(text.fill(SAMPLE_BYTES), SAMPLE_BYTES);
      int end = text.at() + length;
      while ((length == SAMPLE_BYTES || input.isCutShort())
          && end > text.at() + 1
          && !Rows.isLineBreak(text.bytes()[end - 1])) {
        end--;
      }
      Layout layout =
          Layouts.detect(
              TextEncoding.lenient(text.bytes(), text.at(), end),
              COLUMNS.find(conf).orElse(List.of()));
      return new EdgeList(layout, charset, input.isDirect() && !layout.spansLines());
    }
  }

  public String name() {
    return Option.spell(layout.kind());
  }

  public boolean isSplittable() {
    return splittable;
  }

  /** Reads the rows that start in a range. */
  public void read(Window file, long start, long end, Scope scope, Account account, EdgeSink sink)
      throws IOException, InterruptedException {
    try (TextInput input = new TextInput(file, charset)) {
      Rows rows = new Rows(input, layout, account);
      rows.skipTo(start);
      EdgeRow row = new EdgeRow(layout, scope, account, sink);
      boolean plain =
          layout.kind() == Layout.Kind.EDGE_LIST
              && layout.columns().arePlain()
              && !scope.filtersHosts();
      PlainRows fast = new PlainRows(input.text(), layout, account, sink);
      while (true) {
        if (plain) {
          fast.read(end);
        }
        if (!rows.next(end)) {
          return;
        }
        row.read(rows.bytes(), rows.start(), rows.end(), rows.position());
      }
    }
  }

  private static List<String> choice(String text) {
    List<String> columns = Cells.of(text, (byte) ',');
    if (columns.size() < 2
        || columns.size() > 3
        || Set.copyOf(columns).size() < columns.size()
        || columns.stream().anyMatch(column -> column.matches("0*"))) {
      throw new IllegalArgumentException(text);
    }
    return columns;
  }
}
