package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class AliasesTest {
  private static final String HOLT =
      "<title>Holt</title>Where the otters of the brown river sleep by day.";
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private File ingest(String content, Object... options) throws IOException {
    File input = Files.write(folder.newFile().toPath(), Warcs.bytes(content)).toFile();
    File out = folder.newFolder();
    Run.ok(Stream.concat(Stream.of("ingest", input, "-o", out), Stream.of(options)).toArray());
    return out;
  }

  private static String crawl() {
    return Warcs.page("http://www.a.example/index.html", HOLT)
        + Warcs.page("http://a.example/print?id=1", "<link rel=canonical href=/>" + HOLT)
        + Warcs.page(
            "http://a.example/weir",
            "<link rel=canonical href=/><title>Weir</title>Salmon leap here.")
        + Warcs.page("http://c.example/", "<title>Old</title>A shop that sold nets and oars.")
        + Warcs.page("https://c.example/", "<title>New</title>This domain is for sale.")
        + Warcs.page(
            "http://b.example/",
            Warcs.links(
                "https://a.example/?utm_source=b",
                "http://a.example/print?id=1",
                "http://a.example/weir/",
                "http://c.example/",
                "https://c.example/",
                "http://d.example/x/",
                "https://d.example/x"));
  }

  @Test
  public void spellingsMergeUnderACapturedOneUnlessTheirPagesDiffer() throws IOException {
    File out = ingest(crawl());
    assertEquals(
        Set.of(
            "http://b.example/ http://www.a.example/index.html 2",
            "http://b.example/ http://a.example/weir 1",
            "http://b.example/ http://c.example/ 1",
            "http://b.example/ https://c.example/ 1",
            "http://b.example/ https://d.example/x 2"),
        Set.copyOf(Outputs.links(out)));
    assertEquals(4, Outputs.facts(out, "ingest").path("merged_spellings").asInt());
  }

  @Test
  public void keepMergesNothing() throws IOException {
    assertEquals(7, Outputs.links(ingest(crawl(), "--aliases", "keep")).size());
  }

  @Test
  public void anEdgeListIsMergedOnlyWhenAsked() throws IOException {
    String links =
        "http://a.example/\thttp://b.example\nhttps://a.example/\thttps://www.b.example/\n";
    assertEquals(2, Outputs.links(ingest(links)).size());
    assertEquals(
        List.of("https://a.example/ https://www.b.example/ 2"),
        Outputs.links(ingest(links, "--aliases", "merge")));
  }

  @Test
  public void aRedirectToAnotherSpellingIsNoLoop() throws IOException {
    File out =
        ingest(
            Warcs.redirect("http://a.example/x", Warcs.DATE, "https://a.example/x/")
                + Warcs.redirect("http://old.example/", Warcs.DATE, "http://www.a.example/x")
                + Warcs.page(
                    "http://b.example/",
                    Warcs.links(
                        "http://a.example/x",
                        "https://old.example/index.html",
                        "https://a.example/x")));
    assertEquals(List.of("http://b.example/ https://a.example/x/ 3"), Outputs.links(out));
  }
}
