package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;
import linkshed.internal.formats.input.LinkFields;
import linkshed.internal.formats.input.LinkTime;
import org.jspecify.annotations.Nullable;

/** GEXF 1.0 to 1.3, static or dynamic. */
final class GexfSyntax implements GraphSyntax {
  @Override
  public String name() {
    return "gexf";
  }

  @Override
  public boolean claims(String head) {
    return XmlCursor.root(head).equals("gexf");
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    new Walk(new XmlCursor(input), listener).read();
  }

  private static final class Walk {
    private final XmlCursor xml;
    private final GraphListener listener;
    private final AttributeKeys ofNodes = new AttributeKeys();
    private final AttributeKeys ofEdges = new AttributeKeys();

    /** The time of a graph in GEXF 1.3's "slice" mode. */
    private @Nullable LinkTime sliceTime;

    Walk(XmlCursor xml, GraphListener listener) {
      this.xml = xml;
      this.listener = listener;
    }

    void read() throws IOException, SyntaxFault {
      AttributeKeys declared = ofNodes;
      while (xml.nextInside(0)) {
        switch (xml.name()) {
          case "graph" -> {
            listener.setDirected(xml.attribute("defaultedgetype").equals("directed"));
            sliceTime = xml.attribute("mode").equals("slice") ? time() : null;
          }
          case "attributes" -> declared = xml.attribute("class").equals("edge") ? ofEdges : ofNodes;
          case "attribute" ->
              declared.declare(xml.attribute("id"), xml.attribute("title"), xml.text("default"));
          case "node" -> readNode();
          case "edge" -> readEdge();
          default -> {}
        }
      }
    }

    private void readNode() throws IOException, SyntaxFault {
      long line = xml.line();
      String id = xml.attribute("id");
      String label = xml.attribute("label");
      Map<String, String> attributes = ofNodes.newAttributes();
      for (int depth = xml.depth(); xml.nextInside(depth); ) {
        switch (xml.name()) {
          case "attvalue" -> AttributeKeys.put(attributes, title(ofNodes), xml.attribute("value"));
          case "node" -> readNode();
          case "edge" -> readEdge();
          default -> {}
        }
      }
      AttributeKeys.put(attributes, "label", label);
      listener.node(line, id, attributes);
    }

    /** An edge whose weight changes with time is a link for each of its weights. */
    private void readEdge() throws IOException, SyntaxFault {
      long line = xml.line();
      String source = xml.attribute("source");
      String target = xml.attribute("target");
      Boolean directed =
          xml.attribute("type").isEmpty() ? null : xml.attribute("type").equals("directed");
      Map<String, String> attributes = ofEdges.newAttributes();
      AttributeKeys.put(attributes, "weight", xml.attribute("weight"));
      LinkTime own = time();
      List<LinkTime> spells = new ArrayList<>();
      boolean weightsChange = false;
      for (int depth = xml.depth(); xml.nextInside(depth); ) {
        LinkTime time = time();
        if (xml.name().equals("attvalue")) {
          if (time != null && LinkFields.COUNT.contains(LinkFields.normalise(title(ofEdges)))) {
            weightsChange = true;
            listener.edge(
                line,
                new Edge(
                    source,
                    target,
                    directed,
                    Map.of(title(ofEdges), xml.attribute("value")),
                    time));
          } else {
            AttributeKeys.put(attributes, title(ofEdges), xml.attribute("value"));
          }
        } else if (time != null) {
          spells.add(time);
        }
      }
      if (!weightsChange) {
        listener.edge(
            line,
            new Edge(
                source,
                target,
                directed,
                attributes,
                !spells.isEmpty() ? LinkTime.union(spells) : own != null ? own : sliceTime));
      }
    }

    private String title(AttributeKeys keys) {
      return keys.title(either("for", "id"));
    }

    /** The time of the element at the cursor; null if it states none. */
    private @Nullable LinkTime time() {
      String start = either("start", "startopen");
      String end = either("end", "endopen");
      if (!start.isEmpty() || !end.isEmpty()) {
        return LinkTime.between(start, end);
      } else if (!xml.attribute("timestamp").isEmpty()) {
        return LinkTime.of(xml.attribute("timestamp"));
      }
      String set = either("intervals", "timestamps");
      return set.isEmpty() ? null : LinkTime.ofTimeSet(set, xml.attribute("timestamps").isEmpty());
    }

    private String either(String name, String other) {
      String value = xml.attribute(name);
      return value.isEmpty() ? xml.attribute(other) : value;
    }
  }
}
