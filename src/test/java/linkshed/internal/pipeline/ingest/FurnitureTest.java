package linkshed.internal.pipeline.ingest;

import static linkshed.internal.data.pages.LinkRole.CONTENT;
import static linkshed.internal.data.pages.LinkRole.FURNITURE;
import static linkshed.internal.data.pages.LinkRole.GENERATED;
import static linkshed.internal.data.pages.LinkRole.SMALL_PRINT;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class FurnitureTest {
  private static final String BLOGROLL =
      "<a href=http://ann.example/>Ann</a><br><a href=http://bo.example/blog/>Bo</a><br><a href=http://cy.example/>Cy</a>";

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private List<PageParts> pages(String crawl, Object... options) throws Exception {
    File input = Files.write(folder.newFile().toPath(), Warcs.bytes(crawl)).toFile();
    File out = folder.newFolder();
    Run.ok(Stream.concat(Stream.of("ingest", input, "-o", out), Stream.of(options)).toArray());
    List<PageParts> pages = new ArrayList<>();
    OutputFolder.open(Tasks.conf(), new Path(out.toURI()))
        .read(IngestOutput.TYPE)
        .pages(Furniture.DISCOUNT)
        .forEach(pages::add);
    return pages;
  }

  @Test
  public void repetitionShowsATableLayoutsFurnitureHoweverTheSiteIsSplit() throws Exception {
    String crawl =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    Warcs.page(
                        "http://a.example/" + i,
                        "<table><tr><td><a href=/0>Home</a><br>"
                            + BLOGROLL
                            + "<td>Story "
                            + i
                            + " cites <a href=http://s"
                            + i
                            + ".example/>this</a></table><hr>Best viewed with <a href=http://browser.example/>Surfer</a>"))
            .collect(Collectors.joining());
    List<PageParts> pages = pages(crawl, "-D", InputSplits.SPLIT_BYTES + "=700");
    assertEquals(6, pages.size());
    for (PageParts page : pages) {
      assertTrue(page.content(), page.content().matches("Story . cites this"));
      assertEquals(
          List.of(FURNITURE, FURNITURE, FURNITURE, FURNITURE, CONTENT, SMALL_PRINT),
          List.of(page.roles()));
    }
  }

  @Test
  public void markupShowsALonePagesFurniture() throws Exception {
    PageParts page =
        pages(
                Warcs.page(
                    "http://a.example/",
                    "<body class=has-sidebar><nav><a href=/x>Shop</a></nav><div class='left sidebar'><div>Tags</div>Archive</div><p>Otters play."
                        + "<footer><a href=http://law.example/>Privacy</a></footer>"))
            .get(0);
    assertEquals("Otters play.", page.content());
    assertEquals(List.of(FURNITURE, SMALL_PRINT), List.of(page.roles()));
  }

  @Test
  public void densityShowsALonePagesBlogrollWhichStillVotes() throws Exception {
    PageParts page =
        pages(
                Warcs.page(
                    "http://a.example/",
                    "<table><tr><td><a href=/x>Shop</a><br>"
                        + BLOGROLL
                        + "<td><p>"
                        + "Otters play. ".repeat(40)
                        + "<p>See <a href=/y>this</a></table>"))
            .get(0);
    assertEquals("Otters play. ".repeat(40).strip() + "\nSee this", page.content());
    assertEquals(
        List.of(FURNITURE, FURNITURE, FURNITURE, FURNITURE, CONTENT), List.of(page.roles()));
    assertEquals(
        List.of(
            "http://ann.example/",
            "http://bo.example/blog/",
            "http://cy.example/",
            "http://a.example/y"),
        page.withoutFurniture(NodeMapping.PAGES).getLinks().stream()
            .map(Outlink::getTarget)
            .toList());
  }

  @Test
  public void aSitesRepeatsOverruleDensityWhereThatChoseTheTemplate() throws Exception {
    String crawl =
        IntStream.range(0, 10)
            .mapToObj(
                i ->
                    Warcs.page(
                        "http://a.example/" + i,
                        "<div><a href=/p"
                            + i
                            + ">Photo "
                            + i
                            + "</a></div><div><p>About us<p>"
                            + "We watch otters. ".repeat(40)
                            + "</div>"))
            .collect(Collectors.joining());
    List<PageParts> pages = pages(crawl);
    assertEquals(10, pages.size());
    for (PageParts page : pages) {
      assertTrue(page.content(), page.content().matches("Photo ."));
      assertEquals(List.of(CONTENT), List.of(page.roles()));
    }
  }

  @Test
  public void neitherOlderCapturesNorOtherSitesMakeTextRepeated() throws Exception {
    String html = "<p>Otters play.<p>" + Warcs.links("http://z.example/");
    String crawl =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    Warcs.page("http://a.example/", "201" + i + "-01-01T00:00:00Z", html)
                        + Warcs.page("http://h.example/~u" + i + "/", html))
            .collect(Collectors.joining());
    assertEquals(
        Collections.nCopies(5, "Otters play.\nx"),
        pages(crawl).stream().map(PageParts::content).toList());
  }

  @Test
  public void aLinkToTheReadersOwnMachineCitesNobody() throws Exception {
    PageParts page =
        pages(
                Warcs.page(
                    "http://a.example/",
                    "<p>Open "
                        + Warcs.links("http://localhost:8080/", "http://localhost.example/")))
            .get(0);
    assertEquals(List.of(GENERATED, CONTENT), List.of(page.roles()));
  }

  private List<LinkRole> roles(String html) throws Exception {
    return List.of(
        pages(Warcs.page("http://a.example/post", "<p>Saarmad mängivad jões. " + html))
            .get(0)
            .roles());
  }

  @Test
  public void creditsAndRowsOfAccountsAreNoBlogrollInAnyLanguage() throws Exception {
    assertEquals(
        Collections.nCopies(3, SMALL_PRINT),
        roles(
            "<footer>Mootor <a href=http://engine.example/>Engine</a>, kujundus <a href=http://theme.example/>Theme</a>,"
                + " majutus <a href=http://host.example/>Host</a></footer>"));
    assertEquals(
        Collections.nCopies(3, SMALL_PRINT),
        roles(
            "<footer><a href=https://twitter.com/ann>Twitter</a> <a href=https://github.com/ann>GitHub</a>"
                + " <a href=https://facebook.com/ann>Facebook</a></footer>"));
  }

  @Test
  public void aBlogrollsDeepLinksAndIconsDoNotVote() throws Exception {
    assertEquals(
        List.of(FURNITURE, FURNITURE, FURNITURE, SMALL_PRINT, SMALL_PRINT),
        roles(
            "<aside>"
                + BLOGROLL
                + "<br><a href=http://store.example/apps/1>App</a><a href=http://icon.example/></a></aside>"));
  }

  @Test
  public void shareButtonsInTheTextAreKnownByTheirAddresses() throws Exception {
    assertEquals(
        List.of(GENERATED, GENERATED, CONTENT),
        roles(
            Warcs.links(
                "http://new.example/jaga?u=http%3A%2F%2Fa.example%2Fpost",
                "https://twitter.com/share", "http://new.example/?ref=a.example")));
  }

  @Test
  public void aLinkInCodeIsGeneratedAndCodeInALinkIsNot() throws Exception {
    assertEquals(
        List.of(GENERATED, CONTENT, CONTENT),
        roles(
            "<pre><code><a href=http://docs.example/c>c</a>(1)</code></pre><p>Vaata <a href=http://docs.example/gt><code>gt</code></a>"
                + " <code>lahti<p>Vaata ka <a href=http://docs.example/dt>seda</a>"));
  }
}
