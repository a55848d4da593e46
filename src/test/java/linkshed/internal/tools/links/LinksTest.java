package linkshed.internal.tools.links;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LinksTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private File crawl() throws IOException {
    return new TitledCrawl()
        .page(
            "http://a.example/",
            "A",
            "See <a href='http://www.b.example/index.html'>=the otters</a> and <a href='http://b.example/'>=the otters</a>.")
        .page(
            "http://a.example/two",
            "A2",
            "Or <a href='http://b.example/deep'>holts&#27;[31m</a> here.",
            "http://a.example/")
        .page(
            "http://b.example/",
            "B",
            "Our <a href='/deep'>deep page</a>, and <a href='http://c.example/'>kelp</a>.")
        .writeTo(temp.newFile());
  }

  /** The first five columns, with bars between them. */
  private static List<String> links(Object... words) {
    return Run.ok(Stream.concat(Stream.of("links"), Stream.of(words)).toArray())
        .out()
        .lines()
        .skip(1)
        .map(line -> String.join("|", List.of(line.split("\t", -1)).subList(0, 5)))
        .toList();
  }

  @Test
  public void aCrawlsLinksComeWithTheirWordsAndCaptures() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", crawl(), "-o", out);
    assertEquals(
        List.of(
            "in|http://a.example/|http://b.example/|'=the otters|2",
            "out|http://b.example/|http://c.example/|kelp|1",
            "out|http://b.example/|http://b.example/deep|deep page|1"),
        links(out, "b.example"));
    Run again = Run.ok("links", out, "https://www.c.example");
    assertEquals("", again.err());
    assertTrue(
        again.out(),
        again.out().endsWith("\tkelp\t1\ttrue\thttp://b.example/\t2020-01-02T03:04:05Z\n"));
    List<String> site = links(out, "b.example/nowhere", "--whole-site");
    assertEquals(site.toString(), 3, site.size());
    assertTrue(
        site.get(1),
        site.get(1).startsWith("in|http://a.example/two|http://b.example/deep|holts")
            && !site.get(1).contains("\u001b"));
    assertTrue(Run.refused("links", out, "b.example/nowhere").contains("--whole-site"));
    assertTrue(Run.refused("links", out, "z.example").contains("check its spelling"));
    assertTrue(
        Run.ok("links", out, "b.example/deep", "--limit", 1).err().contains("1 pages of about 2"));
  }

  @Test
  public void aHostsLinksAddUpThoseOfPagesAndOfEdgeLists() throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "ingest",
        crawl(),
        Graphs.edgeList(
            temp, "http://b.example/x http://c.example/y", "http://d.example/ http://c.example/"),
        "--level",
        "host",
        "-o",
        out);
    assertEquals(
        List.of(
            "in|b.example|c.example||1",
            "in|b.example|c.example|kelp|1",
            "in|d.example|c.example||1"),
        links(out, "http://c.example/any"));
  }

  @Test
  public void anEdgeListsLinksAreThoseOfItsGraph() throws IOException {
    Random random = new Random(5);
    String[] lines =
        Stream.generate(() -> "n" + random.nextInt(30) + " n" + random.nextInt(30))
            .limit(400)
            .toArray(String[]::new);
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, lines), "--partitions", 3, "-o", out);
    List<String> graph = Outputs.links(out);
    for (String node : List.of("n0", "n17", "n9")) {
      assertEquals(
          graph.stream().filter(link -> List.of(link.split(" ")).contains(node)).sorted().toList(),
          links(out, node).stream()
              .map(row -> row.replaceFirst("\\w+\\|", "").replaceAll("\\|+", " "))
              .sorted()
              .toList());
      Files.delete(new File(out, "backlinks/links-00001.avro").toPath());
    }
  }

  @Test
  public void aLargeSiteLeavesRoomForTheSmallOnes() {
    assertEquals(7, AnchorTextReader.fairShare(new int[] {500, 1, 2}, 10));
    assertEquals(1, AnchorTextReader.fairShare(new int[] {5, 5, 5}, 2));
  }
}
