package linkshed.internal.pipeline.timeline;

import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.exports.DynamicGraph;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.records.NodeState;
import org.apache.lucene.util.Attribute;

/** The tracked nodes, as timeline.gexf has them. */
record TimelineExport(TimelineData timeline) implements DynamicGraph {
  @Override
  public String description() {
    return "The leading "
        + timeline.noun()
        + "s by "
        + Option.spell(timeline.axis().cadence())
        + ", "
        + timeline.axis().stretch(0, periodCount() - 1);
  }

  @Override
  public int periodCount() {
    return timeline.axis().count();
  }

  @Override
  public LocalDate firstDay(int period) {
    return timeline.axis().cadence().firstDay(timeline.axis().numbers().get(period));
  }

  @Override
  public LocalDate lastDay(int period) {
    return timeline.axis().cadence().lastDay(timeline.axis().numbers().get(period));
  }

  @Override
  public int nodeCount() {
    return timeline.nodes().size();
  }

  @Override
  public String name(int node) {
    return series(node).name();
  }

  @Override
  public boolean has(int node, int period) {
    return series(node).state(period) != null;
  }

  /** That of its last community. */
  @Override
  public int colour(int node) {
    return timeline
        .lasting()
        .colour(
            IntStream.range(0, periodCount())
                .map(series(node)::community)
                .reduce(0, (earlier, later) -> later == 0 ? earlier : later));
  }

  @Override
  public List<Attribute> attributes() {
    return List.of(
        score("pagerank", NodeState::getPagerank),
        score("authority", NodeState::getAuthority),
        score("hub", NodeState::getHub),
        new Attribute(
            "community",
            "integer",
            (node, period) ->
                series(node).community(period) == 0 ? null : series(node).community(period)));
  }

  @Override
  public void forEachLink(int period, LinkSink sink) {
    timeline.forEachLink(period, sink);
  }

  private Attribute score(String name, ToDoubleFunction<NodeState> score) {
    return new Attribute(
        name,
        "double",
        (node, period) -> {
          NodeState state = series(node).state(period);
          return state == null ? null : Decimals.format(score.applyAsDouble(state));
        });
  }

  private NodeTimeSeries series(int node) {
    return timeline.nodes().get(node);
  }
}
