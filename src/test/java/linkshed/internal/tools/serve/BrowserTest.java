package linkshed.internal.tools.serve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The report and the search, as a reader uses them. */
@SuppressWarnings("try")
public class BrowserTest {
  @ClassRule public static final TemporaryFolder TEMPORARY = OddFolder.rule();
  private static ChromeDriver browser;
  private static File sample;

  @BeforeClass
  public static void start() throws IOException {
    browser = Chromium.start();
    sample = TEMPORARY.newFolder();
    File tags =
        Files.writeString(
                TEMPORARY.newFile().toPath(), "site,kind\nbig-cat-facts.example,<i>wild</i>\n")
            .toFile();
    Run.ok("run", "sample-input", "--query", "jaguar", "--tags", tags, "-o", sample);
  }

  @AfterClass
  public static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  private static String open(String address) throws IOException {
    browser.get("about:blank");
    Chromium.requests(browser);
    browser.get(address);
    find("#map[aria-busy=false]");
    return address;
  }

  private static String openReport(File folder) throws IOException {
    return open(new File(folder, "report.html").toPath().toUri().toString());
  }

  private static void assertQuietAndWithin(String origin) throws IOException {
    assertEquals(List.of(), Chromium.complaints(browser));
    List<String> requests = Chromium.requests(browser);
    assertTrue(requests.toString(), requests.contains(origin));
    requests.removeIf(address -> address.startsWith(origin) || address.startsWith("data:"));
    assertEquals(List.of(), requests);
  }

  @Test
  public void aReaderSelectsACommunityAndSearches() throws Exception {
    try (Serving server = new Serving(sample)) {
      open(server.address());
      String label = Outputs.summary(sample).at("/communities/1/label").asText();
      find(".legend li:nth-child(2) button").click();
      assertEquals(label, find("#inspector h3").getText());
      assertEquals(label, find(".card.selected h3").getText());

      find("input[name=q]").sendKeys("rainforest", Keys.ENTER);
      assertEquals("rainforest", find(".hit mark").getText().toLowerCase(Locale.ROOT));
      String group = find(".group h2").getText();
      find(".group header a").click();
      assertEquals(group, find("#inspector h3").getText());
      assertQuietAndWithin(server.address());
    }
  }

  private static void click(String selector) {
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", find(selector));
    find(selector).click();
  }

  private static void tag(String button, String value) {
    click(button);
    find("#tagger [name=value]").sendKeys(value, Keys.ENTER);
    find("#tagger:not([open])");
  }

  @Test
  public void aResearcherGoesRoundTheLoop() throws Exception {
    File collection = TEMPORARY.newFolder();
    Run.ok("ingest", "sample-input", "-o", collection);
    String spam;
    try (Serving server = new Serving(collection)) {
      browser.get(server.address());
      find("input[name=query]").sendKeys("jaguar", Keys.ENTER);
      click("#ranks tr:first-child .row-actions a");
      assertTrue(find("#text mark").getText().toLowerCase(Locale.ROOT).startsWith("jaguar"));
      assertTrue(find("main").getText().contains("As captured on 20"));
      assertFalse(find(".mention mark").getText().isEmpty());
      click("#to-report");

      spam = find("#ranks tr:first-child .leave-out").getDomAttribute("value");
      click("#ranks tr:first-child .leave-out");
      click(".left-out [name=undo]");
      click("body:not(:has(.left-out)) #ranks tr:first-child .leave-out[value='" + spam + "']");
      assertEquals(spam + "/", find(".left-out .chip span").getText());
      assertFalse(find("#ranks").getText().contains(spam));

      tag(".card:first-child .tag", "group");
      tag("#ranks tr:first-child .tag", "<i>mine</i>");
      assertEquals("kind: <i>mine</i>", find("#ranks tr:first-child .saved-tags").getText());
      assertEquals(List.of(), Chromium.complaints(browser));
    }
    try (Serving server = new Serving(collection)) {
      browser.get(server.address() + "ask");
      find("input[name=query]").sendKeys("jaguar", Keys.ENTER);
      find("#map[aria-busy=false]");
      assertTrue(find("#lede").getText().contains("leaves out " + spam));
      assertTrue(texts("#tag-key .chip span").containsAll(List.of("group", "<i>mine</i>")));
      assertTrue(find("#methods").getText().contains("We left " + spam + "/ out"));

      File downloads = TEMPORARY.newFolder();
      browser.executeCdpCommand(
          "Browser.setDownloadBehavior",
          Map.of("behavior", "allow", "downloadPath", downloads.getPath()));
      click(".bench summary");
      browser.findElement(By.linkText("sites.csv")).click();
      File sites = new File(downloads, "sites.csv");
      for (int tries = 0; sites.length() == 0 && tries < 600; tries++) {
        Thread.sleep(100);
      }
      List<String> rows = Files.readAllLines(sites.toPath());
      assertEquals(1, rows.stream().filter(row -> row.endsWith(",false,\"<i>mine</i>\"")).count());
      assertEquals(
          1,
          rows.stream()
              .filter(row -> row.startsWith("\"" + spam) && row.contains(",true,"))
              .count());
    }
  }

  @Test
  public void aReaderAsksANewTopicAndOpensAPagesInLinks() throws Exception {
    try (Serving server = new Serving(sample)) {
      open(server.address());
      find("input[name=query]").clear();
      find("input[name=query]").sendKeys("rainforest", Keys.ENTER);
      find("form[action^='/answers/'][role=search]");
      find("#map[aria-busy=false]");
      assertEquals("Authorities on “rainforest”", find("#title").getText());
      find("#inspector .pages button").click();
      String page = find("#inspector .address").getText();
      find("#inspector .follow a").click();
      String words = find(".in .mention mark").getText();
      assertTrue(
          words, Run.ok("links", sample, page).out().contains("\t" + page + "\t" + words + "\t"));
      assertTrue(find("#parts").getText().contains("its text"));
      assertTrue(find(".figures").getText().contains("place for “rainforest”"));
      assertQuietAndWithin(server.address());
    }
  }

  @Test
  public void theMapOfSitesSaysWhyASiteIsInItsCommunity() throws IOException {
    String address = openReport(sample);
    assertTrue(find("#caption").getText().startsWith("Each dot is a site"));
    assertTrue(find("#lede").getText().contains("They are stronger than chance."));
    find("canvas").sendKeys("n");
    assertTrue(find("#inspector .reasons li").getText().startsWith("Like "));
    assertQuietAndWithin(address);
  }

  @Test
  public void aReaderColoursAndFiltersByATag() throws IOException {
    String address = openReport(sample);
    long wild =
        Outputs.table(sample, "scores.tsv").stream()
            .filter(row -> !row.get("kind").isEmpty())
            .count();
    assertEquals(
        1,
        texts("#tag-table tr:not(:first-child) .commonest").stream()
            .filter(cell -> cell.endsWith("% <i>wild</i>"))
            .count());
    find("#tag-colours").click();
    assertEquals(List.of("<i>wild</i>", "(not tagged)"), texts("#inspector .legend .clipped"));
    assertEquals(Long.toString(wild), find("#inspector .legend small").getText());
    find("#tag-filter optgroup option:last-child").click();
    assertEquals(wild, texts("#ranks tbody tr").size());
    assertQuietAndWithin(address);
  }

  @Test
  public void theFileWorksByKeyboardAndPointer() throws IOException {
    String address = openReport(sample);
    assertFalse(find("input[name=q]").isDisplayed());
    List<Map<String, String>> scores = Outputs.table(sample, "scores.tsv");
    find("canvas").sendKeys("n", "n");
    assertEquals(scores.get(1).get("page"), find("#inspector .address").getText());

    find(".card:nth-child(3) footer button:last-child").click();
    assertEquals(
        Set.of(find(".card:nth-child(3) h3").getText()), Set.copyOf(texts("#ranks td.community")));
    find("#community-filter option").click();
    find("#ranks th.hub button").click();
    double bestHub =
        scores.stream().mapToDouble(row -> Double.parseDouble(row.get("hub"))).max().orElseThrow();
    assertEquals(bestHub, Double.parseDouble(find("#ranks td.hub").getText()), 1e-3);
    find("#filter").sendKeys("no such words");
    assertEquals("No page matches", find("#row-count").getText());
    assertQuietAndWithin(address);
  }

  @Test
  public void aReaderGoesFromTheOverviewToOneOfManyCommunities() throws IOException {
    List<String> links = new ArrayList<>();
    for (int clique = 0; clique < 120; clique++) {
      links.add("p" + 6 * clique + " p" + (6 * (clique / 10 * 10 + (clique + 1) % 10) + 1));
      for (int pair = 0; pair < 36; pair++) {
        links.add("p" + (6 * clique + pair / 6) + " p" + (6 * clique + pair % 6));
      }
    }
    File out = TEMPORARY.newFolder();
    Run.ok(
        "run",
        Graphs.edgeList(TEMPORARY, links.toArray(String[]::new)),
        "--centrality",
        "--max-iterations",
        3,
        "-o",
        out);
    String address = openReport(out);
    assertEquals(Outputs.summary(out).get("families").size(), texts(".tile").size());
    find(".tile").click();
    assertEquals("Family 1", find("#overview h3").getText());
    String name = find("#overview .legend .clipped").getText();
    find("#overview .legend button").click();
    assertEquals(name, find("#overview h3").getText());
    assertEquals(3, texts("#overview .pages li").size());
    find("#overview .back").sendKeys(Keys.ESCAPE);
    assertEquals("Family 1", find("#overview h3").getText());
    assertTrue(Double.parseDouble(find("#ranks td.harmonic").getText()) > 5);
    assertQuietAndWithin(address);
  }

  @Test
  public void aLonePageWithMarkupForATitleStaysText() throws IOException {
    String title = "<img src=x onerror=alert(1)>";
    File out = TEMPORARY.newFolder();
    Run.ok(
        "run",
        new TitledCrawl()
            .page("http://a.example/", title.replace("<", "&lt;"), "otter")
            .page("http://b.example/", "", "", "http://c.example/")
            .writeTo(TEMPORARY.newFile()),
        "--query",
        "otter",
        "-o",
        out);
    String address = openReport(out);
    assertTrue(find("#caption").getText().contains("No links"));
    new Actions(browser).moveToElement(find("canvas")).perform();
    assertEquals(title, find("#tip strong").getText());
    new Actions(browser).click().perform();
    assertEquals(title, find("#inspector h3").getText());
    assertEquals(0L, browser.executeScript("return document.images.length"));
    assertFalse(
        find("main").getText(),
        Pattern.compile("NaN|undefined|null").matcher(find("main").getText()).find());
    assertQuietAndWithin(address);
  }
}
