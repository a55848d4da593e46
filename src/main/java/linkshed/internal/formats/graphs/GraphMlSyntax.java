package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;

/** GraphML. Nested graphs are flattened. */
final class GraphMlSyntax implements GraphSyntax {
  @Override
  public String name() {
    return "graphml";
  }

  @Override
  public boolean claims(String head) {
    return XmlCursor.root(head).equals("graphml");
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    new Walk(new XmlCursor(input), listener, new AttributeKeys(), new AttributeKeys())
        .readInside(true, new HashMap<>(), new AttributeKeys());
  }

  private record Walk(
      XmlCursor xml, GraphListener listener, AttributeKeys ofNodes, AttributeKeys ofEdges) {
    /** Reads the element at the cursor, whose own data go to the attributes. */
    void readInside(boolean directed, Map<String, String> attributes, AttributeKeys keys)
        throws IOException, SyntaxFault {
      for (int depth = xml.depth(); xml.nextInside(depth); ) {
        switch (xml.name()) {
          case "key" -> readKey();
          case "data" -> {
            String title = keys.title(xml.attribute("key"));
            AttributeKeys.put(attributes, title, xml.text("NodeLabel"));
          }
          case "graph" ->
              readInside(
                  !xml.attribute("edgedefault").equals("undirected"),
                  new HashMap<>(),
                  new AttributeKeys());
          case "node" -> readNode(directed);
          case "edge" -> readEdge(directed);
          case "hyperedge" -> listener.damage(xml.line(), "a hyperedge is no link");
          default -> {}
        }
      }
    }

    private void readKey() throws IOException, SyntaxFault {
      String id = xml.attribute("id");
      String owner = xml.attribute("for");
      // yEd keeps a node's label among its graphics.
      String title =
          xml.attribute("yfiles.type").equals("nodegraphics")
              ? "label"
              : xml.attribute("attr.name");
      String fallback = xml.text("default");
      boolean all = owner.isEmpty() || owner.equals("all");
      if (all || owner.equals("node")) {
        ofNodes.declare(id, title, fallback);
      }
      if (all || owner.equals("edge")) {
        ofEdges.declare(id, title, fallback);
      }
    }

    private void readNode(boolean directed) throws IOException, SyntaxFault {
      long line = xml.line();
      String id = xml.attribute("id");
      Map<String, String> attributes = ofNodes.newAttributes();
      AttributeKeys.put(attributes, "label", xml.attribute("label"));
      readInside(directed, attributes, ofNodes);
      listener.node(line, id, attributes);
    }

    private void readEdge(boolean directed) throws IOException, SyntaxFault {
      long line = xml.line();
      String own = xml.attribute("directed");
      Edge edge =
          new Edge(
              xml.attribute("source"),
              xml.attribute("target"),
              own.isEmpty() ? directed : own.equalsIgnoreCase("true") || own.equals("1"),
              ofEdges.newAttributes(),
              null);
      AttributeKeys.put(edge.attributes(), "weight", xml.attribute("weight"));
      readInside(directed, edge.attributes(), ofEdges);
      listener.edge(line, edge);
    }
  }
}
