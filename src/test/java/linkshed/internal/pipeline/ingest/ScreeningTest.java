package linkshed.internal.pipeline.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Stand-ins, walls, stubs and rendered texts, from the archive to the graph. */
public class ScreeningTest {
  private static final String LATER = "2021-06-01T00:00:00Z";
  private static final String ARTICLE =
      "<title>Holt news</title><p>Volunteers walked the whole brown river in March, and found fresh tracks below every weir and bridge."
          + Warcs.links("http://good.example/");

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private File file(String content) throws IOException {
    return Files.writeString(folder.newFile().toPath(), content, StandardCharsets.ISO_8859_1)
        .toFile();
  }

  private File ingest(String content, Object... options) throws IOException {
    File out = folder.newFolder();
    Run.ok(
        Stream.concat(Stream.of("ingest", file(content), "-o", out), Stream.of(options)).toArray());
    return out;
  }

  private static String found(String url, String location) {
    return Warcs.record(
        "response", url, LATER, "", "HTTP/1.1 302 Found\r\nLocation: " + location + "\r\n\r\n");
  }

  private static long count(File out, Loss loss) throws IOException {
    return Outputs.facts(out, "ingest").path("dropped").path(loss.phrase()).asLong();
  }

  /** The targets of the links from URLs that start in some way. */
  private static Set<String> targets(File out, String source) throws IOException {
    return Outputs.links(out).stream()
        .filter(link -> link.startsWith(source))
        .map(link -> link.split(" ", 3)[1])
        .collect(Collectors.toSet());
  }

  private static String replaced(String url, String html) {
    String later = html + Warcs.links("http://later.example/");
    return Warcs.page(url, ARTICLE) + Warcs.page(url, LATER, Warcs.latin(later.getBytes(UTF_8)));
  }

  @Test
  public void aGoodCaptureOutlivesStandInsInAnyLanguage() throws IOException {
    String missing =
        "<title>Holt news</title><p>Lehte, mida te otsite, ei ole enam olemas. Palun minge avalehele tagasi."
            + Warcs.links("/a");
    File out =
        ingest(
            replaced(
                    "http://a.example/",
                    "<meta charset=utf-8><title>Un instant…</title><h1>Vérification de votre navigateur</h1>")
                + replaced(
                    "http://b.example/", "<title>Subiri</title><p>Tunakagua kivinjari chako.")
                + replaced(
                    "http://c.example/",
                    "<title>c.example</title><p>Kikoa hiki kinauzwa, na unaweza kukinunua leo kwa bei nafuu kutoka kwetu.")
                + replaced("http://d.example/", "<html data-adblockkey=x><title>Holt news</title>")
                + replaced("http://e.example/1", missing)
                + replaced("http://e.example/2", missing)
                + replaced("http://e.example/3", missing)
                + Warcs.page("http://f.example/", ARTICLE)
                + Warcs.record(
                    "response",
                    "http://f.example/",
                    LATER,
                    "",
                    Warcs.http("CF-Mitigated: challenge\r\n", "<p>")));
    assertEquals(Set.of("http://good.example/"), targets(out, "http"));
    assertEquals(8, Outputs.links(out).size());
    assertEquals(3, count(out, Loss.STAND_INS));
    assertEquals(5, count(out, Loss.SUSPECT_CAPTURES));
    assertEquals(0, count(out, Loss.SUPERSEDED));
  }

  @Test
  public void aRewrittenPageAndAnArticleOnBotChecksAreTheNewestCapture() throws IOException {
    File out =
        ingest(
            replaced(
                    "http://a.example/",
                    "<title>Herons</title><p>This year we count herons instead, on the lower marsh, each Sunday.")
                + replaced("http://b.example/", "<title>Holt news</title><p>Closed for winter.")
                + replaced(
                    "http://c.example/",
                    "<title>Just a moment...</title><h1>Checking your browser</h1><p>"
                        + "Crawlers meet these words ever more often. ".repeat(4)));
    assertEquals(Set.of("http://later.example/"), targets(out, "http"));
    assertEquals(3, count(out, Loss.SUPERSEDED));
  }

  @Test
  public void aUrlWithOnlyABotCheckWasNotCaptured() throws IOException {
    File out =
        ingest(
            Warcs.page(
                    "http://a.example/",
                    "<title>Just a moment...</title>Verify you are human "
                        + Warcs.links("http://shield.example/"))
                + Warcs.page("http://b.example/", Warcs.links("http://a.example/")));
    assertEquals(List.of("http://b.example/ http://a.example/ 1"), Outputs.links(out));
    assertEquals(1, Outputs.facts(out, "ingest").path("pages").asInt());
  }

  @Test
  public void pagesBehindAWallStayApart() throws IOException {
    List<String> walled =
        List.of(
            "http://p.example/ann",
            "http://p.example/bo",
            "http://p.example/cy",
            "http://q.example/x",
            "http://r.example/");
    File out =
        ingest(
            walled.stream()
                    .limit(3)
                    .map(url -> found(url, "/kirjaudu"))
                    .collect(Collectors.joining())
                + found(
                    "http://q.example/x",
                    "https://id.example/tor?zurueck=http%3A%2F%2Fq.example%2Fx")
                + Warcs.redirect("http://r.example/", LATER, "https://www.hugedomains.com/buy?d=r")
                + Warcs.page("http://p.example/ann", ARTICLE)
                + found("https://bit.ly/bo", "http://p.example/bo")
                + Warcs.page(
                    "http://hub.example/",
                    Warcs.links(walled.toArray(String[]::new)) + Warcs.links("https://bit.ly/bo")));
    assertEquals(Set.copyOf(walled), targets(out, "http://hub"));
    assertEquals(Set.of("http://good.example/"), targets(out, "http://p.example/ann"));
    assertEquals(5, count(out, Loss.WALL_REDIRECTS));
  }

  @Test
  public void movesShortLinksAndCookieDetoursAreFollowed() throws IOException {
    StringBuilder crawl = new StringBuilder(Warcs.page("http://new.example/story", ARTICLE));
    for (String name : List.of("ann", "bo", "cy")) {
      List<String> urls =
          List.of(
              "http://old.example/" + name,
              "http://sho.example/7" + name,
              "http://" + name + ".example/story");
      crawl
          .append(Warcs.redirect(urls.get(0), LATER, "http://new.example/story"))
          .append(found(urls.get(1), "http://new.example/story"))
          .append(found(urls.get(2), "http://new.example/story"))
          .append(
              Warcs.page("http://hub.example/" + name, Warcs.links(urls.toArray(String[]::new))));
    }
    crawl
        .append(found("http://j.example/x", "http://idp.j.example/a?to=http://j.example/x"))
        .append(
            found("http://idp.j.example/a?to=http://j.example/x", "http://j.example/x?cookie=no"))
        .append(Warcs.page("http://hub.example/", Warcs.links("http://j.example/x")));
    assertEquals(
        Set.of("http://new.example/story", "http://j.example/x?cookie=no"),
        targets(ingest(crawl.toString()), "http://hub"));
  }

  @Test
  public void aRetiredPageKeepsItsCaptureAndOtherwiseCountsForTheHomePage() throws IOException {
    String[] retired = {"http://a.example/x", "http://a.example/y", "http://a.example/z"};
    File out =
        ingest(
            Stream.of(retired)
                    .map(url -> Warcs.redirect(url, LATER, "/"))
                    .collect(Collectors.joining())
                + Warcs.page(retired[0], ARTICLE)
                + Warcs.page("http://hub.example/", Warcs.links(retired)));
    assertEquals(Set.of("http://a.example/x", "http://a.example/"), targets(out, "http://hub"));
    assertEquals(1, count(out, Loss.RETIRED_PAGES));
  }

  @Test
  public void stubsAndWrappersLeadToTheirTargets() throws IOException {
    File out =
        ingest(
            Warcs.page(
                    "http://s.example/1",
                    "<script>window.location.href = 'http:\\/\\/t.example\\/1'</script>")
                + Warcs.page(
                    "http://s.example/2",
                    "<noscript><meta http-equiv=refresh content='0;URL=http://t.example/2'></noscript>")
                + Warcs.page("https://bit.ly/3", Warcs.links("http://t.example/3"))
                + Warcs.page(
                    "http://app.example/",
                    "<script src=a.js></script><noscript><meta http-equiv=refresh content='0;URL=http://js.example/'></noscript>")
                + Warcs.page(
                    "http://app.example/b", "<script>if (old) location.href='/upgrade'</script>")
                + Warcs.page(
                    "https://vk.com/away.php?to=http://t.example/4",
                    "Leaving" + Warcs.links("/", "http://t.example/4"))
                + Warcs.page(
                    "http://hub.example/",
                    Warcs.links(
                        "http://s.example/1",
                        "http://s.example/2",
                        "https://bit.ly/3",
                        "http://app.example/",
                        "http://app.example/b",
                        "https://vk.com/away.php?to=http://t.example/4",
                        "http://t.example/#!/5")));
    assertEquals(
        Set.of(
            "http://t.example/1",
            "http://t.example/2",
            "http://t.example/3",
            "http://t.example/4",
            "http://t.example/5",
            "http://app.example/",
            "http://app.example/b"),
        targets(out, "http"));
    assertEquals(
        List.of(4L, 1L, 1L),
        List.of(
            count(out, Loss.STUB_PAGES),
            count(out, Loss.WRAPPED_LINKS),
            count(out, Loss.HASHBANG_LINKS)));
  }

  @Test
  public void aCanonicalOnAnotherHostJoinsOnlyACapturedTwin() throws IOException {
    File out =
        ingest(
            Warcs.page("http://news.example/x", ARTICLE)
                + Warcs.page(
                    "http://handy.news.example/x",
                    "<link rel=canonical href=http://news.example/x>" + ARTICLE)
                + Warcs.page(
                    "http://thief.example/y",
                    "<link rel=canonical href=http://news.example/y>" + ARTICLE)
                + Warcs.redirect("http://m.news.example/y", LATER, "http://news.example/x")
                + Warcs.page(
                    "http://hub.example/",
                    Warcs.links("http://handy.news.example/x", "http://news.example/y")));
    assertEquals(
        Set.of("http://news.example/x", "http://news.example/y"), targets(out, "http://hub"));
  }

  private static String text(String uri, String date, String text) {
    return Warcs.record("resource", uri, date, "Content-Type: text/plain\r\n", text);
  }

  @Test
  public void aPageThatScriptsBuildGetsTheTextOfItsOwnVisit() throws IOException {
    String shell = "<title>App</title><p>Loading</p>";
    String soon = "2020-01-01T00:00:09Z";
    String digest = "WARC-Payload-Digest: sha1:A\r\n";
    File pages =
        file(
            Warcs.record(
                    "response", "https://app.example/a", Warcs.DATE, digest, Warcs.http("", shell))
                + Warcs.record(
                    "revisit", "https://app.example/b", Warcs.DATE, digest, Warcs.http("", ""))
                + Warcs.redirect("http://app.example/b", Warcs.DATE, "https://app.example/b")
                + Warcs.page("https://app.example/c", LATER, shell)
                + Warcs.page("http://plain.example/", ARTICLE));
    File texts =
        file(
            text("urn:textFinal:https://app.example/a", soon, "Beavers\nand dams")
                + text("urn:text:https://app.example/a", soon, "Beavers")
                + text("urn:text:http://app.example/b#top", soon, "Kingfishers")
                + text("urn:text:https://app.example/c", soon, "Stale")
                + text(
                    "urn:text:http://plain.example/",
                    soon,
                    "Cookies\n"
                        + ARTICLE.substring(ARTICLE.indexOf("Vol"), ARTICLE.indexOf("<a"))
                        + "\nx"));
    File out = folder.newFolder();
    Run.ok("ingest", pages, texts, "-o", out);
    Run.ok("index", out);
    Map.of(
            "dams",
            "https://app.example/a",
            "kingfishers",
            "https://app.example/b",
            "loading",
            "https://app.example/c")
        .forEach((word, page) -> assertEquals(word, List.of(page), hits(out, word)));
    assertEquals(List.of(), hits(out, "stale"));
    assertEquals(
        List.of(2L, 3L), List.of(count(out, Loss.RENDERED_TEXTS), count(out, Loss.SPARE_TEXTS)));
  }

  private static List<String> hits(File out, String word) {
    return Pattern.compile("(?<!/)https://app.example/\\w")
        .matcher(Run.of("search", out, word).out())
        .results()
        .map(hit -> hit.group())
        .distinct()
        .toList();
  }

  @Test
  public void theUsersRulesHoldForLaterQuestionsWithoutTheirFile() throws IOException {
    File rules =
        file(
            "Word;Kind;Pattern;Note\r\n;Account;https://www.club.example/members/*;mine\r\ngoal;redirector;mail.example/c\r\n");
    File first =
        ingest(
            Warcs.page(
                "http://hub.example/",
                Warcs.links(
                    "http://club.example/members/ann/1",
                    "http://mail.example/c?goal=http://club.example/members/bo")),
            "--platforms",
            rules);
    Files.delete(rules.toPath());
    File second = folder.newFolder();
    Run.ok("run", first, "-o", second, "--level", "site", "--communities", "none");
    assertEquals(
        Set.of("club.example/members/ann", "club.example/members/bo"), targets(second, "hub"));
  }

  @Test
  public void aTimelineTakesTheUsersRules() throws IOException {
    String links = "otter" + Warcs.links("http://club.example/ann/1", "http://club.example/bo/1");
    File crawl =
        file(
            Warcs.page("http://hub.example/", links)
                + Warcs.page("http://hub.example/", LATER, links));
    File out = folder.newFolder();
    Run.ok(
        "timeline",
        crawl,
        "-o",
        out,
        "--level",
        "site",
        "--platforms",
        file("account club.example/*"));
    assertTrue(
        Files.readString(new File(out, "timeline.html").toPath()).contains("club.example/bo"));
  }

  @Test
  public void aBadRuleIsRefusedWithItsLineAndARemedy() throws IOException {
    File crawl = file(Warcs.page("http://a.example/", ARTICLE));
    for (List<String> bad :
        List.of(
            List.of("acount a.example/*", "one of account,"),
            List.of("account a.example", "mark the place with *"),
            List.of("redirector a.example/out", "write it as in"),
            List.of("same a.example *.b.example", "only as many *"),
            List.of("wall a.example/{any}", "use *, **"))) {
      String error =
          Run.refused(
              "ingest",
              crawl,
              "-o",
              folder.newFolder(),
              "--platforms",
              file("suffix co.xx\n" + bad.get(0)));
      assertTrue(error, error.contains("'" + bad.get(0) + "'") && error.contains(bad.get(1)));
    }
  }

  @Test
  public void aPageIsFoundInAnySpelling() throws IOException {
    File out =
        ingest(
            Warcs.page(
                "http://hub.example/",
                Warcs.links("http://a.example/v?f=2&t=9", "http://twitter.com/ann")));
    for (String typed :
        List.of(
            "m.a.example./v?t=9&f=2",
            "https://mobile.twitter.com/#!/ann",
            "https://www.google.com/url?q=http://twitter.com/ann")) {
      assertTrue(typed, Run.ok("links", out, typed).out().contains("http://hub.example/"));
    }
  }
}
