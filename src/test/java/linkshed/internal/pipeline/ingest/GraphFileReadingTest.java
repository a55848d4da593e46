package linkshed.internal.pipeline.ingest;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.avro.NodeAttributes;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class GraphFileReadingTest {
  static final String GRAPHML =
"""
<?xml version="1.0" encoding="UTF-8"?>
<!-- by hand -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="l" for="node" attr.name="Label"/>
<key id="k" for="node" attr.name="kind"><default>blog</default></key>
<key id="w" for="edge" attr.name="weight"><default>1</default></key>
<key id="t" for="edge" attr.name="date"/>
<graph edgedefault="directed">
<edge source="0" target="1"><data key="w">3.0</data><data key="t">2007-05-01</data></edge>
<node id="0"><data key="l">A &amp; B</data><data key="k">news</data></node>
<node id="1"><data key="l"><![CDATA[caf\u00e9]]></data></node>
<node id="2"><data key="l">c</data></node>
<edge source="1" target="2" directed="false"><data key="t">2009-05-01</data></edge>
</graph></graphml>
""";
  static final String GEXF =
"""
<gexf version="1.3"><graph defaultedgetype="directed" mode="dynamic">
<attributes class="node"><attribute id="0" title="kind"><default>blog</default></attribute></attributes>
<nodes><node id="0" label="A &amp; B"><attvalues><attvalue for="0" value="news"/></attvalues><viz:size value="3"/></node>
<node id="1" label="caf\u00e9"/><node id="2" label="c"/></nodes>
<edges><edge source="0" target="1" weight="3" start="2006" end="2007"/>
<edge source="1" target="2" type="undirected"><spells><spell end="2001"/><spell start="2009-05-01"/></spells></edge>
</edges></graph></gexf>
""";
  static final String GML =
"""
Creator "graph [ by hand"
graph
[
# a comment ]
node [ id 0 label "A &amp; B" kind "news" graphics [ x 1.5 label "no" ] ]
node [ id 1 label "caf&#233;" ] node [ id 2 label "c" ]
edge [ source 0 target 1 value 3 date "2007-05-01" ]
edge [ source 1 target 2 directed 0 date 1241136000 ]
directed 1
]
""";
  static final String GDF =
"""
nodedef>name VARCHAR,label VARCHAR,kind VARCHAR default blog
0,'A & B',news
1,"caf\u00e9"
2,c,
edgedef> node1 VARCHAR, node2 VARCHAR, weight DOUBLE, directed BOOLEAN, timeint VARCHAR
0,1,3,true,20070501
1,2,,false,20090501
""";
  static final String PAJEK =
"""
% by hand
*Vertices 3
1 "A & B" 0.1 0.2 box
2 caf\u00e9
3 "c"
*Arcs
1 2 3.0 c Blue [2006-2007]
*Edges
2 3 [2009-*]
*Partition kinds
*Vertices 3
1
1
2
""";
  static final String MATRIX =
      "%%MatrixMarket matrix coordinate real symmetric\n% by hand\n3 3 2\n2 1 4.0\n3 3 1\n";
  private static final List<String> GRAPH =
      List.of("A & B caf\u00e9 3", "caf\u00e9 c 1", "c caf\u00e9 1");
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private Reading read(String text, String... options) throws IOException {
    return Reading.of(folder.getRoot(), Warcs.latin(text.getBytes(UTF_8)), options);
  }

  private static String graphml(String body) {
    return "<graphml><key id='l' attr.name='label'/><key id='n' attr.name='name'/><graph>"
        + body
        + "</graph></graphml>";
  }

  private static String node(String id, String label, String name) {
    return "<node id='%s'><data key='l'>%s</data><data key='n'>%s</data></node>"
        .formatted(id, label, name);
  }

  @Test
  public void everySyntaxKeepsNamesWeightsDirectionsAndDates() throws IOException {
    for (String text : List.of(GRAPHML, GEXF, GML, GDF, PAJEK)) {
      for (String content :
          List.of(
              Warcs.latin(text.getBytes(UTF_8)),
              Warcs.gzip(
                  Warcs.latin(
                      text.replace("\n", "\r\n").replace("UTF-8", "UTF-16").getBytes(UTF_16))))) {
        Reading reading = Reading.of(folder.getRoot(), content);
        assertEquals(text, GRAPH, reading.links());
        assertEquals(text, 0, reading.damaged());
      }
      assertEquals(text, GRAPH.subList(0, 1), read(text, "from", "2007-05", "to", "2008").links());
      assertEquals(text, GRAPH.subList(1, 3), read(text, "from", "2008").links());
    }
    assertEquals(
        GRAPH, Reading.of(folder.getRoot(), GRAPHML.replace("UTF-8", "ISO-8859-1")).links());
  }

  @Test
  public void nodesHandOnTheirAttributes() throws IOException {
    for (String text : List.of(GRAPHML, GEXF, GDF)) {
      assertEquals(
          List.of("A & B news", "caf\u00e9 blog", "c blog"),
          read(text).attributes().stream()
              .map(node -> node.getNode() + " " + node.getValues().get("kind"))
              .toList());
    }
  }

  @Test
  public void aLabelThatIsNotUniqueGivesWay() throws IOException {
    String edge = "<edge source='0' target='1'/>";
    assertEquals(
        List.of("p q 1"), read(graphml(node("0", "x", "p") + node("1", "x", "q") + edge)).links());
    Reading bare =
        read(graphml(node("0", "x", "") + node("1", "x", "p") + node("2", "y", "p") + edge));
    assertEquals(List.of("0 1 1"), bare.links());
    assertEquals(1, bare.lost(Loss.SHARED_LABELS));
    String many =
        IntStream.range(1, 20)
            .mapToObj(i -> node("" + i, "site " + i, ""))
            .collect(Collectors.joining());
    assertEquals(
        List.of("site 2 (0) site 1 1"),
        read(graphml(node("0", "site 2", "") + many + edge)).links());
    assertEquals(
        List.of("yEd 1 1"),
        read("<graphml><key id='g' for='node' yfiles.type='nodegraphics'/><graph><node id='0'><data key='g'><y:ShapeNode><y:NodeLabel>yEd</y:NodeLabel></y:ShapeNode></data></node>"
                + edge
                + "</graph></graphml>")
            .links());
  }

  @Test
  public void eachSyntaxHasItsOwnDefaultDirection() throws IOException {
    List<String> both = List.of("1 2 1", "2 1 1");
    assertEquals(both, read("graph [ edge [ source 1 target 2 ] ]").links());
    assertEquals(
        both,
        read("<gexf><graph><edges><edge source='1' target='2'/></edges></graph></gexf>").links());
    assertEquals(both, read("*Vertices 2\n*Edgeslist\n1 2\n").links());
    assertEquals(List.of("1 2 5"), read("*Vertices 2\n*Matrix\n0 5\n0 0\n").links());
  }

  @Test
  public void aWeightThatChangesIsALinkForEachTime() throws IOException {
    String text =
        "<gexf><graph defaultedgetype='directed'><edges><edge source='a' target='b'><attvalues><attvalue for='weight' value='2' timestamp='2007'/><attvalue for='weight' value='5' timestamp='2008'/></attvalues></edge></edges></graph></gexf>";
    assertEquals(List.of("a b 5"), read(text, "from", "2008").links());
  }

  @Test
  public void aMatrixIsSymmetricOrHasTwoSides() throws IOException {
    assertEquals(List.of("2 1 4", "1 2 4", "3 3 1"), read(MATRIX).links());
    assertEquals(
        List.of("left:1 right:1 1", "right:1 left:1 1"),
        read("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 1\n").links());
    assertEquals(1, read(MATRIX.replace("3 3 2", "3 3 9")).damaged());
  }

  @Test
  public void noDtdIsReadAndNoEntityExpanded() throws IOException {
    File secret = folder.newFile();
    Files.writeString(secret.toPath(), "secret");
    String edge = "<edge source='0' target='1'/>";
    assertEquals(
        List.of("0 1 1"),
        read("<!DOCTYPE graphml SYSTEM '" + secret.toURI() + "'>" + graphml(edge)).links());
    for (String entity : List.of("SYSTEM '" + secret.toURI() + "'", "'secret'")) {
      Reading reading =
          read(
              "<!DOCTYPE graphml [<!ENTITY e "
                  + entity
                  + ">]>"
                  + graphml(edge + node("0", "&e;", "")));
      assertEquals(List.of("0 1 1"), reading.links());
      assertEquals(1, reading.damaged());
    }
  }

  @Test
  public void aLimitIsNamedWhenItIsPassed() throws IOException {
    Map<String, String> limits =
        Map.of(
            graphml("<node id='a'><graph>".repeat(5000)),
            "64 levels",
            "graph [ " + "a [ ".repeat(5000),
            "64 levels",
            graphml("<node id='" + "x".repeat(2 << 20) + "'/>"),
            "1 MB",
            "nodedef>name\n" + "x".repeat(2 << 20),
            "1 MB");
    for (Map.Entry<String, String> limit : limits.entrySet()) {
      String damage = read(limit.getKey()).accounts().get(0).getDamage().get(0);
      assertTrue(damage, damage.contains(limit.getValue()));
    }
  }

  @Test
  public void aStrayRowCostsOnlyItself() throws IOException {
    Reading reading = read(GDF + "0,x,y,1,true,20070501\n0,2,many\n2,0\n");
    assertEquals("c A & B 1", reading.links().get(3));
    assertEquals(2, reading.damaged());
  }

  @Test
  public void ourOwnExportsGiveTheSameGraph() throws IOException {
    File crawl = folder.newFile();
    String title = "<title>One title</title>";
    Files.writeString(
        crawl.toPath(),
        Warcs.page(
                "http://a.example/",
                title
                    + Warcs.links(
                        "http://b.example/?x&amp;y", "http://c.example/", "http://c.example/"))
            + Warcs.page("http://c.example/", title + Warcs.links("http://a.example/"))
            + Warcs.page("http://alone.example/", title));
    File first = folder.newFolder();
    Run.ok("run", crawl, "--communities", "none", "--graphml", "-o", first);
    for (String export : List.of("graph.gexf", "graph.graphml")) {
      File again = folder.newFolder();
      Run.ok("ingest", new File(first, export), "--strict", "-o", again);
      assertEquals(Outputs.links(first), Outputs.links(again));
      assertEquals(4, Outputs.facts(again, "graph").path("nodes").asInt());
      assertEquals(
          4,
          Tasks.output(new File(again, "ingest"))
              .set(IngestOutput.ATTRIBUTES, NodeAttributes.class)
              .readAll()
              .size());
    }
  }
}
