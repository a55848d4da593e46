package linkshed.internal.formats.exports;

import java.io.IOException;
import java.io.OutputStream;

/** Writes GEXF 1.2, for Gephi. */
public final class Gexf {
  private static final Xml.Form EDGE =
      new Xml.Form("<edge id=\"%\" source=\"%\" target=\"%\" weight=\"%\"/>");

  private Gexf() {}

  /** Gives the number of links. */
  public static long write(ExportedGraph graph, OutputStream out) throws IOException {
    try (Xml xml = new Xml(out)) {
      begin(xml, graph.description());
      xml.line().open("graph", "mode", "static", "defaultedgetype", "directed");
      xml.line().open("attributes", "class", "node");
      for (ExportedGraph.Attribute attribute : graph.attributes()) {
        String type = attribute.type().equals("int") ? "integer" : attribute.type();
        declare(xml.line(), attribute.name(), type);
      }
      xml.line().end().line().open("nodes");
      for (int id = 0; id < graph.nodeCount(); id++) {
        writeNode(xml, graph, id);
      }
      xml.line().end().line().open("edges");
      long[] links = {0};
      graph.forEachLink(
          (source, target, count) -> xml.line().fill(EDGE, links[0]++, source, target, count));
      xml.line();
      return links[0];
    }
  }

  private static void writeNode(Xml xml, ExportedGraph graph, int id) {

    xml.line().open("node", "id", Integer.toString(id), "label", graph.label(id)).open("attvalues");
    graph.forEachValue(id, (name, value) -> xml.empty("attvalue", "for", name, "value", value));
    writeColour(xml.end(), graph.colour(id)).empty("viz:size").with("value", graph.size(id)).end();
  }

  static void begin(Xml xml, String description) {
    xml.line()
        .open("gexf", "xmlns", "http://www.gexf.net/1.2draft")
        .with("xmlns:viz", "http://www.gexf.net/1.2draft/viz")
        .with("version", "1.2");
    xml.line().open("meta").open("creator").text("linkshed").end();
    xml.open("description").text(description).end().end();
  }

  static Xml declare(Xml xml, String name, String type) {
    return xml.empty("attribute", "id", name, "title", name, "type", type);
  }

  static Xml writeColour(Xml xml, int colour) {
    return xml.empty("viz:color")
        .with("r", colour >> 16)
        .with("g", (colour >> 8) & 0xff)
        .with("b", colour & 0xff);
  }
}
