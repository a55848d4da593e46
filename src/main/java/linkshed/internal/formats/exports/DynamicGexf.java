package linkshed.internal.formats.exports;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes dynamic GEXF 1.2, for Gephi's timeline. A value that stays the same through adjacent
 * periods is written once.
 */
public final class DynamicGexf {
  private final DynamicGraph graph;
  private final Xml xml;
  private final String[] starts;
  private final String[] ends;

  /** Set for each period that follows the one before without a gap. */
  private final BitSet adjacent = new BitSet();

  private DynamicGexf(DynamicGraph graph, Xml xml) {
    this.graph = graph;
    this.xml = xml;
    starts = new String[graph.periodCount()];
    ends = new String[starts.length];
    for (int period = 0; period < starts.length; period++) {
      starts[period] = graph.firstDay(period).toString();
      ends[period] = graph.lastDay(period).toString();
      adjacent.set(
          period,
          period > 0 && graph.lastDay(period - 1).plusDays(1).equals(graph.firstDay(period)));
    }
  }

  public static void write(DynamicGraph graph, OutputStream out) throws IOException {
    try (Xml xml = new Xml(out)) {
      Gexf.begin(xml, graph.description());
      xml.line()
          .open("graph", "mode", "dynamic", "timeformat", "date", "defaultedgetype", "directed");
      xml.line().open("attributes", "class", "node", "mode", "static");
      Gexf.declare(xml, "page", "string").end();
      xml.line().open("attributes", "class", "node", "mode", "dynamic");
      graph
          .attributes()
          .forEach(attribute -> Gexf.declare(xml, attribute.name(), attribute.type()));
      xml.end().line().open("attributes", "class", "edge", "mode", "dynamic");
      Gexf.declare(xml, "weight", "double").end();
      DynamicGexf writer = new DynamicGexf(graph, xml);
      writer.writeNodes();
      writer.writeEdges();
    }
  }

  private void writeNodes() {
    List<DynamicGraph.Attribute> attributes = graph.attributes();
    xml.line().open("nodes");
    for (int id = 0; id < graph.nodeCount(); id++) {
      int node = id;
      xml.line().open("node", "id", Integer.toString(node), "label", graph.name(node));
      xml.open("attvalues").empty("attvalue", "for", "page", "value", graph.name(node));
      attributes.forEach(
          attribute -> writeRuns(attribute.name(), period -> attribute.values().at(node, period)));
      xml.end();
      writeSpells(period -> graph.has(node, period));
      Gexf.writeColour(xml, graph.colour(node)).end();
    }
    xml.line().end();
  }

  private void writeEdges() {
    Long2ObjectMap<Int2IntMap> edges = new Long2ObjectLinkedOpenHashMap<>();
    for (int period = 0; period < starts.length; period++) {
      int now = period;
      graph.forEachLink(
          period,
          (source, target, count) ->
              edges
                  .computeIfAbsent(((long) source << 32) | target, key -> new Int2IntOpenHashMap(2))
                  .put(now, count));
    }
    xml.line().open("edges");
    int id = 0;
    for (Long2ObjectMap.Entry<Int2IntMap> edge : edges.long2ObjectEntrySet()) {
      Int2IntMap counts = edge.getValue();
      xml.line()
          .open("edge")
          .with("id", id++)
          .with("source", edge.getLongKey() >>> 32)
          .with("target", edge.getLongKey() & Integer.MAX_VALUE)
          .open("attvalues");
      // One value for each period, since a viewer adds up those in the interval that it shows.
      for (int period : counts.keySet().intStream().sorted().toArray()) {
        xml.empty("attvalue", "for", "weight", "start", starts[period], "end", ends[period])
            .with("value", counts.get(period));
      }
      xml.end();
      writeSpells(counts::containsKey);
      xml.end();
    }
    xml.line();
  }

  private void writeSpells(IntPredicate present) {
    xml.open("spells");
    writeRuns(null, period -> present.test(period) ? true : null);
    xml.end();
  }

  /** Writes one element for each run of equal values: an attvalue, or a spell if null. */
  private void writeRuns(@Nullable String attribute, IntFunction<@Nullable Object> values) {
    for (int first = 0, end = 1; first < starts.length; first = end++) {
      Object value = values.apply(first);
      while (value != null && adjacent.get(end) && value.equals(values.apply(end))) {
        end++;
      }
      if (value != null) {
        if (attribute == null) {
          xml.empty("spell");
        } else {
          xml.empty("attvalue", "for", attribute, "value", value.toString());
        }
        xml.with("start", starts[first]).with("end", ends[end - 1]);
      }
    }
  }
}
