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

/** The followed nodes, as timeline.gexf has them. */
record TimelineExport(TimelineData chronicle) implements DynamicGraph {
  @Override
  public String description() {
    return "The leading "
        + chronicle.noun()
        + "s by "
        + Option.spell(chronicle.axis().cadence())
        + ", "
        + chronicle.axis().stretch(0, periodCount() - 1);
  }

  @Override
  public int periodCount() {
    return chronicle.axis().count();
  }

  @Override
  public LocalDate firstDay(int period) {
    return chronicle.axis().cadence().firstDay(chronicle.axis().numbers().get(period));
  }

  @Override
  public LocalDate lastDay(int period) {
    return chronicle.axis().cadence().lastDay(chronicle.axis().numbers().get(period));
  }

  @Override
  public int nodeCount() {
    return chronicle.careers().size();
  }

  @Override
  public String name(int node) {
    return career(node).name();
  }

  @Override
  public boolean has(int node, int period) {
    return career(node).state(period) != null;
  }

  /** That of its last community. */
  @Override
  public int colour(int node) {
    return chronicle
        .lineages()
        .colour(
            IntStream.range(0, periodCount())
                .map(career(node)::community)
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
                career(node).community(period) == 0 ? null : career(node).community(period)));
  }

  @Override
  public void forEachLink(int period, LinkSink sink) {
    chronicle.forEachLink(period, sink);
  }

  private Attribute score(String name, ToDoubleFunction<NodeState> score) {
    return new Attribute(
        name,
        "double",
        (node, period) -> {
          NodeState state = career(node).state(period);
          return state == null ? null : Decimals.format(score.applyAsDouble(state));
        });
  }

  private NodeTimeSeries career(int node) {
    return chronicle.careers().get(node);
  }
}
