package linkshed.internal.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Applies the scope and the limits to the links of edge lists and graph files, counts what they
 * drop, and passes the rest to a sink. Only the fast path for plain, undated rows bypasses it.
 */
public final class LinkIntake {
  /** Put before the names of a bipartite graph, whose two sides are numbered alike. */
  public static final String LEFT = "left:";

  public static final String RIGHT = "right:";

  private final InputScope scope;
  private final FileStatistics stats;
  private final EdgeSink sink;

  public LinkIntake(InputScope scope, FileStatistics stats, EdgeSink sink) {
    this.scope = scope;
    this.stats = stats;
    this.sink = sink;
  }

  /** Whether a link without a date, and with a whole count, may go straight to the sink. */
  public boolean admitsAll() {
    return !scope.filtersHosts() && !scope.hasPeriod();
  }

  public void link(String source, String target, double weight, LinkTime time, boolean bothWays)
      throws IOException {
    sink.progress();
    Loss loss = loss(source, target, weight, time);
    if (loss != null) {
      stats.countLoss(loss);
      return;
    }
    int count = (int) Math.max(1, Math.min(Math.round(weight), Integer.MAX_VALUE));
    if (count != weight) {
      stats.countLoss(weight > Integer.MAX_VALUE ? Loss.CAPPED_COUNTS : Loss.ROUNDED_COUNTS);
    }
    if (scope.hasPeriod() && time.equals(LinkTime.UNDATED)) {
      stats.countLoss(Loss.UNDATED_LINKS);
    }
    boolean back = bothWays && !source.equals(target);
    for (LinkBatchBuilder batch : sink.batches(time)) {
      int from = batch.node(source);
      int to = batch.node(target);
      batch.link(from, to, count);
      if (back) {
        batch.link(to, from, count);
      }
    }
    stats.addLinks(back ? 2 : 1);
  }

  /** Adds a declared node. With a period it is added only by its links, which have the dates. */
  public void node(String name, Map<String, String> attributes) throws IOException {
    sink.progress();
    if (isTooLong(name)) {
      stats.countLoss(Loss.LONG_NAMES);
    } else if (scope.admits(name)) {
      if (!scope.hasPeriod()) {
        sink.batch().node(name);
      }
      if (!attributes.isEmpty()) {
        sink.attributes(name, attributes);
      }
    }
  }

  /** Adds a declared node whose links, in another file, call it by an id. */
  public void vertex(String id, String name, Map<String, String> attributes) throws IOException {
    if (isTooLong(name)) {
      stats.countLoss(Loss.LONG_NAMES);
      return;
    }
    sink.vertex(id, name);
    node(id, Map.of());
    if (!attributes.isEmpty() && scope.admits(name)) {
      sink.attributes(name, attributes);
    }
  }

  private @Nullable Loss loss(String source, String target, double weight, LinkTime time) {
    if (weight <= 0) {
      return Loss.NO_COUNT;
    } else if (isTooLong(source) || isTooLong(target)) {
      return Loss.LONG_NAMES;
    } else if (scope.hasPeriod() && !time.overlaps(scope.from(), scope.to())) {
      return time.equals(LinkTime.UNREADABLE) ? Loss.UNREADABLE_DATES : Loss.OUTSIDE_PERIOD;
    }
    return scope.admits(source) && scope.admits(target) ? null : Loss.FILTERED_LINKS;
  }

  private static boolean isTooLong(String name) {
    return name.length() > Limits.NAME_LENGTH / 3
        && name.getBytes(UTF_8).length > Limits.NAME_LENGTH;
  }
}
