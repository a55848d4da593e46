package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TagsTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private File file(String name, String text) throws IOException {
    return Files.writeString(new File(temp.getRoot(), name).toPath(), text).toFile();
  }

  private File crawl() throws IOException {
    return new TitledCrawl()
        .clique("river", "otter", "A", "B", "C", "D")
        .clique("sea", "otter", "E", "F", "G", "H")
        .page(
            "http://river0.example/blog/one",
            "",
            "otter",
            "http://river1.example/",
            "http://news.river0.example/",
            "http://river0.example/blogger")
        .writeTo(temp.newFile());
  }

  private static Map<String, String> column(File out, String table, String name)
      throws IOException {
    return Outputs.table(out, table).stream()
        .collect(Collectors.toMap(row -> row.get("page"), row -> row.get(name)));
  }

  @Test
  public void theNearestRowTagsAPageAndTheTagsReachEveryFile() throws Exception {
    File out = temp.newFolder();
    File tags =
        file(
            "tags.csv",
            """
        url,kind,title,my note
        river0.example,charity,=1+1,"two
        lines, <b>"
        river0.example/blog,blog
        https://www.sea1.example/index.html,shop
        sea2.example,shop
        sea2.example,museum
        gone.example,shop
        """);
    Run run =
        Run.ok("run", crawl(), "--tags", tags, "--graphml", "--communities", "leiden", "-o", out);
    assertTrue(
        run.err(),
        run.err().contains("6 pages tagged")
            && run.err().contains("1 name in")
            && run.err().contains("'gone.example'"));
    Map<String, String> kinds = column(out, "scores.tsv", "kind");
    kinds.values().removeIf(String::isEmpty);
    assertEquals(
        Map.of(
            "http://river0.example/",
            "charity",
            "http://news.river0.example/",
            "charity",
            "http://river0.example/blogger",
            "charity",
            "http://river0.example/blog/one",
            "blog",
            "http://sea1.example/",
            "shop",
            "http://sea2.example/",
            "museum; shop"),
        kinds);
    assertEquals(
        "'=1+1", column(out, "scores.tsv", "tag_title").get("http://river0.example/blog/one"));
    assertEquals(
        List.of("0.25"),
        Outputs.table(out, "community-tags.tsv").stream()
            .filter(row -> row.get("value").equals("shop"))
            .map(row -> row.get("share"))
            .toList());
    assertFalse(Files.readString(new File(out, "report.html").toPath()).contains("lines, <b>"));
    for (String export : List.of("graph.gexf", "graph.graphml")) {
      File again = temp.newFolder();
      Run.ok("run", new File(out, export), "--communities", "none", "-o", again);
      assertEquals(
          "two lines, <b>", column(again, "scores.tsv", "my note").get("http://river0.example/"));
      assertEquals(
          List.of(
              "page",
              "title",
              "pagerank",
              "authority",
              "hub",
              "relevance",
              "kind",
              "my note",
              "tag_title"),
          List.copyOf(Outputs.table(again, "scores.tsv").get(0).keySet()));
    }
  }

  @Test
  public void homePagesStandForTheirSitesUnlessTheHeaderSaysPage() throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "run",
        crawl(),
        "--tags",
        file("a.tsv", "http://river0.example/\tx\n"),
        "--communities",
        "none",
        "-o",
        out);
    assertEquals("x", column(out, "scores.tsv", "tag").get("http://river0.example/blog/one"));
    Run.ok(
        "report",
        out,
        "--tags",
        file("a.tsv", "page;tag\nhttp://river0.example/;x\nhttp://sea0.example/;\n"));
    assertEquals(1, Collections.frequency(column(out, "scores.tsv", "tag").values(), "x"));
    assertTrue(
        Run.ok("report", out, "--tags", file("a.tsv", "page,tag\nnobody,x\n"))
            .err()
            .contains("tags no page"));
    assertTrue(
        Run.refused("report", out, "--tags", file("a.tsv", "page,tag\na,x,y\n"))
            .contains("more cells than the header"));
    assertTrue(
        Run.refused("report", out, "--tags", file("a.tsv", "a\nb\n")).contains("has no tags"));
    assertTrue(
        Run.refused("report", out, "--tags", file("a.tsv", "page,tag\n"))
            .contains("only a header"));
  }

  @Test
  public void aPagesTagsGoToItsDomainAndNamesNeedNoHeader() throws IOException {
    File out = temp.newFolder();
    File links = Graphs.edgeList(temp, "http://a.x.org/1 ann", "http://b.x.org/2 Bob", "Bob ann");
    Run.ok(
        "run",
        links,
        "--level",
        "domain",
        "--tags",
        file("t.csv", "ann,left\nbob,right\nhttp://a.x.org/1,one\n"),
        "--communities",
        "none",
        "-o",
        out);
    assertEquals(
        Map.of("ann", "left", "Bob", "right", "x.org", "one"), column(out, "scores.tsv", "tag"));
    assertFalse(Outputs.table(out, "pagerank.tsv").get(0).containsKey("captured"));
  }

  @Test
  public void tablesTellCapturedPagesFromThoseOnlyLinked() throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "run", crawl(), "--query", "otter", "--centrality", "--communities", "leiden", "-o", out);
    for (String table :
        List.of("pagerank.tsv", "scores.tsv", "communities.tsv", "centrality.tsv")) {
      Map<String, String> captured = column(out, table, "captured");
      captured.values().removeIf("true"::equals);
      assertEquals(
          table,
          Map.of("http://news.river0.example/", "false", "http://river0.example/blogger", "false"),
          captured);
    }
  }
}
