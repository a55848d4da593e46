package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;

/** XGMML, as Cytoscape writes it. The graphs of groups and subnetworks are flattened. */
final class XgmmlSyntax implements GraphSyntax {
  private static final Pattern SIGN = Pattern.compile("(?i)xgmml|<node\\s");

  @Override
  public String name() {
    return "xgmml";
  }

  @Override
  public boolean claims(String head) {
    return XmlCursor.root(head).equals("graph") && SIGN.matcher(head).find();
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    Walk walk = new Walk(new XmlCursor(input), listener);
    if (walk.xml.nextInside(0)) {
      walk.readInside(walk.isDirected(false), new HashMap<>());
    }
  }

  private record Walk(XmlCursor xml, GraphListener listener) {
    /**
     * Reads the element at the cursor. Its own att elements go to the attributes, and not those of
     * its graphics.
     */
    void readInside(boolean directed, Map<String, String> attributes)
        throws IOException, SyntaxFault {
      for (int depth = xml.depth(); xml.nextInside(depth); ) {
        switch (xml.name()) {
          case "att" -> {
            // Cytoscape records what was selected on the screen.
            if (xml.depth() == depth + 1 && !xml.attribute("name").equals("selected")) {
              AttributeKeys.put(attributes, xml.attribute("name"), xml.attribute("value"));
            }
          }
          case "graph" -> readInside(isDirected(directed), new HashMap<>());
          case "node", "edge" -> {
            // With xlink:href, a group refers to a member that is declared elsewhere.
            if (xml.attribute("href").isEmpty()
                || !xml.attribute("id").isEmpty()
                || !xml.attribute("source").isEmpty()) {
              readMember(directed);
            }
          }
          default -> {}
        }
      }
    }

    private void readMember(boolean directed) throws IOException, SyntaxFault {
      long line = xml.line();
      Map<String, String> attributes = new LinkedHashMap<>();
      if (xml.name().equals("edge")) {
        Edge edge =
            new Edge(
                xml.attribute("source"),
                xml.attribute("target"),
                isDirected(directed),
                attributes,
                null);
        AttributeKeys.put(attributes, "weight", xml.attribute("weight"));
        readInside(directed, attributes);
        listener.edge(line, edge);
      } else {
        String id = xml.attribute("id");
        String label = xml.attribute("label");
        AttributeKeys.put(attributes, "name", xml.attribute("name"));
        readInside(directed, attributes);
        AttributeKeys.put(attributes, "label", label);
        listener.node(line, id.isEmpty() ? label : id, attributes);
      }
    }

    /** By a graph's "directed", or an edge's "cy:directed". */
    private boolean isDirected(boolean around) {
      String own = xml.attribute("directed");
      return own.isEmpty() ? around : own.equals("1") || own.equalsIgnoreCase("true");
    }
  }
}
