package linkshed.internal.formats.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.input.FileDates;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkIntake;
import linkshed.internal.formats.input.LinkTime;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.urls.Urls;

/** Turns any row into links, a redirect or a vertex, or counts why it was skipped. */
final class EdgeRow {
  private static final int RECENT_DATES = 4096;

  private final Dialect dialect;
  private final Layout layout;
  private final Columns columns;
  private final FileDates dates;
  private final InputScope scope;
  private final FileStatistics stats;
  private final LinkIntake intake;
  private final InputSink sink;
  private final Cells cells;
  private final Map<String, LinkTime> recentDates = new HashMap<>();

  EdgeRow(
      Dialect dialect,
      FileDates dates,
      InputScope scope,
      FileStatistics stats,
      LinkIntake intake,
      InputSink sink) {
    this.dialect = dialect;
    this.dates = dates;
    this.scope = scope;
    this.stats = stats;
    this.intake = intake;
    this.sink = sink;
    layout = dialect.layout();
    columns = layout.columns();
    cells = new Cells(layout.separator());
  }

  /** Whether a value of Screaming Frog's Type column means an ordinary link. */
  static boolean isHyperlink(String type) {
    return type.equalsIgnoreCase("hyperlink") || type.equalsIgnoreCase("ahref");
  }

  void read(byte[] bytes, int start, int end, long position) throws IOException {
    sink.progress();
    // Concatenated files have byte-order marks in the middle.
    int first = TextEncoding.skipBom(bytes, start, end);
    boolean valid = TextEncoding.isUtf8(bytes, first, end);
    if (valid && dialect.notation() == Notation.PLAIN) {
      readPlain(bytes, first, end, position);
    } else {
      stats.countLoss(Loss.NOT_UTF8, valid ? 0 : 1);
      byte[] plain =
          dialect.notation().rewrite(TextEncoding.lenient(bytes, first, end)).getBytes(UTF_8);
      readPlain(plain, 0, plain.length, position);
    }
  }

  private void readPlain(byte[] bytes, int start, int end, long position) throws IOException {
    int first = start;
    while (first < end && (bytes[first] == ' ' || bytes[first] == '\t')) {
      first++;
    }
    cells.split(bytes, start, end);
    if (cells.count() == 0) {
      return;
    }
    String source = cells.text(columns.source());
    String target = cells.text(columns.target());
    if (HeadLines.isComment(bytes[first])
        || (cells.count() == 1 && cells.length(0) > 0 && HeadLines.isComment(bytes[cells.start(0)]))
        || (cells.count() == 1 && HeadLines.isFence(cells.text(0)))
        || repeatsHeader(source, target)) {
      stats.countLoss(Loss.HEADINGS);
    } else if (layout.kind() == Layout.Kind.SIF && cells.count() == 2) {
      reject(position, "the row has a kind of link but no target");
    } else if (layout.kind().listsTargets() && !source.isEmpty()) {
      readNeighbours(source);
    } else if (source.isEmpty() || target.isEmpty()) {
      reject(position, "the row lacks a source or a target");
    } else if (layout.kind().namesIds()) {
      readVertex(source, target);
    } else if (cells.count() > columns.width()) {
      reject(
          position, "the row has more cells than the others; quote names that hold the separator");
    } else {
      double count = count(bytes);
      if (Double.isNaN(count)) {
        reject(position, "the row's count is not a number");
      } else {
        readLink(source, target, count);
      }
    }
  }

  private void reject(long position, String cause) {
    stats.countLoss(Loss.MISFIT_ROWS);
    stats.damage(position, cause);
  }

  private boolean repeatsHeader(String source, String target) {
    List<String> header = layout.header();
    return Math.max(columns.source(), columns.target()) < header.size()
        && header.get(columns.source()).equals(source)
        && header.get(columns.target()).equals(target);
  }

  private double count(byte[] bytes) {
    int column = columns.count();
    if (cells.length(column) == 0) {
      return 1;
    }
    int whole =
        LinkCounts.parseWhole(
            bytes, cells.start(column), cells.start(column) + cells.length(column));
    if (whole >= 0) {
      return whole;
    }
    String text = cells.text(column);
    return LinkCounts.isMissing(text) ? 1 : dialect.counts().parse(text);
  }

  private void readNeighbours(String source) throws IOException {
    stats.addRecords(1);
    if (cells.count() == 1 && dialect.direction() != Direction.BIPARTITE) {
      intake.node(source, Map.of());
    }
    for (int i = layout.kind() == Layout.Kind.SIF ? 2 : 1; i < cells.count(); i++) {
      if (cells.length(i) > 0) {
        link(source, cells.text(i), 1, false);
      }
    }
  }

  private void readVertex(String id, String name) throws IOException {
    stats.addRecords(1);
    if (name.length() > Limits.NAME_LENGTH) {
      stats.countLoss(Loss.LONG_NAMES);
    } else {
      sink.vertex(id, layout.kind() == Layout.Kind.VERTICES ? reverseHost(name) : name);
    }
  }

  private void readLink(String source, String target, double count) throws IOException {
    stats.addRecords(1);
    String type = cells.text(columns.type()).toLowerCase(Locale.ROOT);
    if (layout.kind() == Layout.Kind.SCREAMING_FROG && !isHyperlink(type)) {
      if (type.endsWith("redirect") || type.endsWith("refresh")) {
        redirect(source, target);
      } else {
        stats.countLoss(Loss.NOT_HYPERLINKS);
      }
    } else if (!scope.keepsNofollow() && isNofollow()) {
      stats.countLoss(Loss.NOFOLLOW);
    } else {
      link(source, target, count, type.equals("undirected") || type.equals("mutual"));
    }
  }

  private boolean isNofollow() {
    for (Columns.NofollowMark mark : columns.marks()) {
      if (mark.values().matcher(cells.text(mark.column())).matches()) {
        return true;
      }
    }
    return false;
  }

  private void link(String source, String target, double count, boolean undirected)
      throws IOException {
    boolean sides = dialect.direction() == Direction.BIPARTITE;
    intake.link(
        sides ? LinkIntake.LEFT + source : source,
        sides ? LinkIntake.RIGHT + target : target,
        count,
        time(),
        undirected || dialect.direction().goesBothWays());
  }

  private LinkTime time() {
    if (columns.date() == Columns.ABSENT) {
      return LinkTime.UNDATED;
    }
    String date = cells.text(columns.date());
    if (columns.lastDate() != Columns.ABSENT) {
      return dates.between(date, cells.text(columns.lastDate()));
    }
    // Cached: a crawl has few dates, and parsing one costs more than the rest of the row.
    if (recentDates.size() > RECENT_DATES || date.length() > Limits.LABEL_CHARS) {
      recentDates.clear();
    }
    return recentDates.computeIfAbsent(date, dates::of);
  }

  /** The row has no date, so it gets one that the period covers. */
  private void redirect(String from, String to) throws IOException {
    if (from.equals(to)
        || !Urls.isAbsolute(from)
        || !Urls.isAbsolute(to)
        || Math.max(from.length(), to.length()) > Limits.NAME_LENGTH) {
      stats.countLoss(Loss.BAD_REDIRECTS);
      return;
    }
    long time = Math.min(Math.max(Timestamps.UNKNOWN, scope.from()), scope.to());
    sink.note(
        new CaptureNote(
            CaptureKind.REDIRECT,
            from,
            time,
            "",
            to,
            Timestamps.ALWAYS,
            true,
            0,
            (long) to.hashCode(),
            0,
            0));
  }

  private static String reverseHost(String reversed) {
    List<String> labels = Arrays.asList(reversed.split("\\.", -1));
    Collections.reverse(labels);
    return String.join(".", labels);
  }
}
