package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The files of igraph, Cytoscape, NodeXL, Gephi and Pajek. */
public class OtherToolsReadingTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private Reading read(String text) throws IOException {
    return Reading.of(temp.getRoot(), text);
  }

  /** Runs a folder of files, given as names and contents in turn. */
  private File run(String... files) throws IOException {
    File input = temp.newFolder();
    for (int i = 0; i < files.length; i += 2) {
      Files.writeString(new File(input, files[i]).toPath(), files[i + 1]);
    }
    File out = temp.newFolder();
    Run.ok("run", input, "--strict", "--communities", "none", "-o", out);
    return out;
  }

  private static List<String> column(File out, String name) throws IOException {
    return Outputs.table(out, "scores.tsv").stream().map(row -> row.get(name)).sorted().toList();
  }

  @Test
  public void lglLinksEachSourceToTheLinesBelowIt() throws IOException {
    assertEquals(
        List.of("ann bob 2", "ann cy 1", "bob cy 3"),
        read("# ann\nbob 2\ncy\n# bob\ncy 3.0\n# di\n").links());
    assertEquals(List.of("0 1 5", "1 2 7"), read("# 0\n1 5\n# 1\n2 7\n").links());
    assertEquals(List.of("1", "2", "7"), column(run("star.lgl", "# 7\n1 5\n2 6\n"), "page"));
  }

  @Test
  public void commentsOfOneWordDoNotMakeAnEdgeListLgl() throws IOException {
    assertEquals(List.of("1 2 1", "2 3 1"), read("# train\n1 2\n# test\n2 3\n").links());
    assertEquals(List.of("1 2 1", "2 3 1"), read("# 2009\n1 2\n# 2010\n2 3\n").links());
  }

  @Test
  public void sifHasAKindOfLinkBeforeItsTargets() throws IOException {
    assertEquals(List.of("a b 1", "a c 1", "b c 1"), read("a pp b c\nb pd c\nd\n").links());
    assertEquals(
        List.of("Le Monde BBC 1", "BBC CNN 1"),
        read("Le Monde\tlinks to\tBBC\nBBC\tlinks to\tCNN\n").links());
    assertEquals(List.of("1 2 1", "2 3 1"), read("1 pp 2\n2 pp 3\n").links());
    assertEquals(
        List.of("a", "b", "c", "d", "e"), column(run("n.sif", "a x b\nc y d\ne\n"), "page"));
    assertEquals("skipped", read("a,b,friend\nb,c,friend\nc,a,foe\n").format());
  }

  @Test
  public void xgmmlKeepsLabelsDirectionsAndGroups() throws IOException {
    Reading reading =
        read(
            """
        <graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML">
        <node id="1" label="a"><att name="kind" value="blog"/><att name="selected" value="0"/>
          <graphics><att name="NODE_LABEL" value="no"/></graphics></node>
        <node id="2" label="b"><att><graph><node xlink:href="#1"/><node id="3" label="c"/></graph></att></node>
        <edge source="1" target="2" cy:directed="1"><att name="weight" type="real" value="4.0"/></edge>
        <edge source="2" target="3" cy:directed="0" weight="2"/>
        </graph>""");
    assertEquals(List.of("a b 4", "b c 2", "c b 2"), reading.links());
    assertEquals(Map.of("kind", "blog", "label", "a"), reading.attributes().get(0).getValues());
    assertEquals(0, reading.damaged());
  }

  @Test
  public void nodeXlHasARowOfGroupsAboveItsHeader() throws IOException {
    String edges =
        ",,Visual Properties,Other Columns,\nVertex 1,Vertex 2,Width,Edge Weight,Relationship Date (UTC)\na,b,9,2,11/25/2009 14:05\nb,c,9,3,1/2/2010 9:00\n";
    assertEquals(
        List.of("b c 3"),
        Reading.of(temp.getRoot(), edges, "from", "2010-01", "to", "2010-01").links());
    File out =
        run(
            "edges.csv",
            edges,
            "vertices.csv",
            ",Labels,Other Columns\nVertex,Label,kind\na,Ann,blog\nb,Bob,blog\nc,Cy,news\n");
    assertEquals(List.of("a", "b", "c"), column(out, "page"));
    assertEquals(List.of("blog", "blog", "news"), column(out, "kind"));
  }

  @Test
  public void whatSurroundsASpreadsheetsRowsIsNoLink() throws IOException {
    for (String text :
        List.of("Vertex 1,Vertex 2,\"Label\nColor\"\na,b\n", "```csv\nsource,target\na,b\n```\n")) {
      assertEquals(List.of("a b 1"), read(text).links());
      assertEquals(0, read(text).damaged());
    }
  }

  @Test
  public void gephisTableOfNodesNamesAndTagsThem() throws IOException {
    for (String id : List.of("", "n")) {
      File out =
          run(
              "nodes.csv",
              "Label;Id;kind\nAnn;#0;blog\n1984;#1;book\n;#2;\"a\nb\"\nAlone;#3;blog\n"
                  .replace("#", id),
              "edges.csv",
              "Source,Target,Type\n#0,#1,Directed\n#1,#2,Directed\n".replace("#", id));
      assertEquals(
          Stream.of("Ann", "1984", id + "2", "Alone").sorted().toList(), column(out, "page"));
      assertEquals(List.of("a b", "blog", "blog", "book"), column(out, "kind"));
      assertEquals(2, Outputs.links(out).size());
    }
  }

  @Test
  public void aValueThatIsTextIsNoCount() throws IOException {
    String edge = "<edge source='%s' target='b'><data key='v'>%s</data></edge>";
    Reading reading =
        read(
            "<graphml><key id='v' for='edge' attr.name='value'/><graph>"
                + edge.formatted("a", "partner")
                + edge.formatted("c", "funder")
                + edge.formatted("d", "2009")
                + "</graph></graphml>");
    assertEquals(List.of("a b 1", "c b 1", "d b 1"), reading.links());
    assertEquals(3, reading.lost(Loss.TEXT_COUNTS));
    assertEquals(List.of("a b 4"), read("source,target,value,frequency\na,b,partner,4\n").links());
    assertEquals(List.of("a b 1"), read("a b {'value': 'partner'}\n").links());
  }

  @Test
  public void nodesThatAreOnlyCountedStay() throws IOException {
    assertEquals(
        List.of("2", "3", "a"), column(run("g.net", "*Vertices 3\n1 a\n*Arcs\n1 2\n"), "page"));
    assertEquals(List.of("0", "1", "2"), column(run("g.net", "*Vertices 3\n*Arcs\n0 1\n"), "page"));
    assertEquals(
        List.of("left:1", "right:1", "right:2"),
        column(
            run("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n"),
            "page"));
    assertEquals(
        999_999_999_999L, read("*Vertices 999999999999\n*Arcs\n1 2\n").lost(Loss.UNLISTED_NODES));
  }

  @Test
  public void gmlAttributesPastTheLimitAreCountedAndCostNoLink() throws IOException {
    String many =
        IntStream.range(0, 1200).mapToObj(i -> " k" + i + " 1").collect(Collectors.joining());
    Reading reading =
        read(
            "graph [ directed 1 node [ id 1"
                + many
                + " label \"a\" ] edge ["
                + many
                + " source 1 target 2 weight 3 ] ]");
    assertEquals(List.of("a 2 3"), reading.links());
    assertEquals(2, reading.lost(Loss.MANY_ATTRIBUTES));
  }

  @Test
  public void attributesThatDifferOnlyByCaseStayApart() throws IOException {
    File out =
        run(
            "g.gdf",
            "nodedef>name,Country,country\na,FR,France\nb,UK,Britain\nedgedef>node1,node2\na,b\n");
    assertEquals(List.of("FR", "UK"), column(out, "Country"));
    assertEquals(List.of("Britain", "France"), column(out, "country_2"));
  }
}
