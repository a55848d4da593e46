package linkshed.internal.formats.graphs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.internal.formats.input.EdgeSink;
import linkshed.internal.formats.input.FileDates;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkFields;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over a graph file. It learns the direction, the nodes' labels, which attributes
 * are counts, and the order of day and month.
 */
final class GraphSurvey implements GraphListener {
  private static final List<List<String>> DATE_FIELDS =
      List.of(LinkFields.DATE, LinkFields.START, LinkFields.END);

  private final NodeNames names;
  private final @Nullable FileDates dates;
  private final EdgeSink sink;

  /** For each name that a count may have: its values that are numbers, less those that are text. */
  private final Map<String, Long> numbersOverTexts = new HashMap<>();

  private boolean directed = true;

  /** Without {@code dates}, the file's dates are passed over. */
  GraphSurvey(NodeNames names, @Nullable FileDates dates, EdgeSink sink) {
    this.names = names;
    this.dates = dates;
    this.sink = sink;
  }

  @Override
  public void setDirected(boolean isDirected) {
    directed = isDirected;
  }

  @Override
  public void node(long line, String id, Map<String, String> attributes) {
    sink.progress();
    names.declare(id, attributes);
  }

  @Override
  public void edge(long line, Edge edge) {
    sink.progress();
    edge.attributes()
        .forEach(
            (name, value) -> {
              String field = LinkFields.normalise(name);
              if (LinkFields.COUNT.contains(field) && !LinkCounts.isMissing(value)) {
                numbersOverTexts.merge(field, LinkCounts.isNumber(value) ? 1L : -1L, Long::sum);
              } else if (dates != null
                  && !dates.hasSeenEnough()
                  && DATE_FIELDS.stream().anyMatch(fields -> fields.contains(field))) {
                dates.learn(value);
              }
            });
  }

  boolean isDirected() {
    return directed;
  }

  /** The names that a count may have here. A "value" that is mostly text is a kind of link. */
  List<String> countFields() {
    return LinkFields.COUNT.stream()
        .filter(field -> numbersOverTexts.getOrDefault(field, 0L) >= 0)
        .toList();
  }
}
