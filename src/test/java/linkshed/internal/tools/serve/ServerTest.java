package linkshed.internal.tools.serve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterRun;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.jsoup.nodes.Document;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ServerTest {
  @ClassRule public static final TemporaryFolder TEMPORARY = OddFolder.rule();
  private static File out;
  private static Serving server;

  @BeforeClass
  public static void serve() throws IOException {
    out = OtterRun.indexed(TEMPORARY);
    server = new Serving(out);
  }

  @AfterClass
  public static void stop() throws InterruptedException {
    server.close();
  }

  private static String send(String request, String host) throws IOException {
    return Serving.send(server.port(), request, "", "Host: " + host).head();
  }

  private static Document get(String path, int status) throws IOException {
    return server.get(path, status);
  }

  @Test
  public void theReportComesWithItsSearchBox() throws IOException {
    assertTrue(get("/", 200).body().hasClass("served"));
  }

  @Test
  public void crawledTextAndTheQueryStayText() throws IOException {
    Document page = get("/search?q=onerror+%3Cimg%3E", 200);
    assertEquals("<img src=x onerror=alert(1)>", page.expectFirst(".hit h3").text());
    assertEquals("onerror <img>", page.expectFirst("input").val());
    assertEquals(0, page.select("img, script").size());
  }

  @Test
  public void aGroupLeadsToMoreOfItsHits() throws IOException {
    String more = get("/search?q=otter&hits=2", 200).expectFirst(".more").attr("href");
    assertEquals(5, get(more, 200).select(".hit").size());
  }

  @Test
  public void unescapedCharactersAreUnderstood() throws IOException {
    assertEquals("网络社区", get("/search?q=\"社区\"{}", 200).expectFirst(".hit h3").text());
  }

  @Test
  public void noFileIsGivenOut() throws IOException {
    for (String path :
        List.of(
            "/summary.json",
            "/../manifest.json",
            "/%2e%2e/manifest.json",
            "/index/_stage.json",
            new File(out, "scores.tsv").toURI().toASCIIString().substring("file:".length()))) {
      assertTrue(get(path, 404).text().contains("no such page"));
    }
  }

  @Test
  public void badQueriesGetAClearMessage() throws IOException {
    Map<String, String> messages =
        Map.of(
            "q=%22otter",
            "unclosed",
            "q=" + "a".repeat(20_000),
            "shorten",
            "q=100%",
            "stray %",
            "q=%ff%fe",
            "UTF-8",
            "q=otter&hits=many",
            "whole number",
            "q=otter&community=77",
            "no community 77");
    for (Map.Entry<String, String> bad : messages.entrySet()) {
      assertTrue(
          bad.getValue(),
          get("/search?" + bad.getKey(), 400)
              .expectFirst(".problem")
              .text()
              .contains(bad.getValue()));
    }
  }

  @Test
  public void foreignHostsAndOtherMethodsAreRefused() throws IOException {
    for (String host :
        List.of("other.example", "localhost.other.example:80", "127.0.0.1.other.example", "")) {
      assertTrue(host, send("GET /", host).startsWith("HTTP/1.1 403"));
    }
    assertTrue(send("HEAD /", "[::1]:80").startsWith("HTTP/1.1 200"));
    assertTrue(send("DELETE /", "localhost").startsWith("HTTP/1.1 405"));
  }

  @Test
  public void onlyTheListedFilesCanBeDownloaded() throws IOException {
    assertEquals(
        Files.readString(new File(out, "scores.tsv").toPath()),
        server.fetch(get("/", 200).expectFirst(".bench a").attr("href")).expect(200).body());
    for (String name : List.of("manifest.json", "../scores.tsv", "graph.graphml", "")) {
      get("/download/" + name, 404);
    }
  }

  @Test
  public void aPagesViewHasItsScoresAndItsLinksAsText() throws IOException {
    Document page = get(get("/search?q=weirs", 200).expectFirst(".source a").attr("href"), 200);
    assertEquals("Weirs", page.expectFirst("h1").text());
    double authority =
        Outputs.table(out, "scores.tsv").stream()
            .filter(row -> row.get("title").equals("Weirs"))
            .mapToDouble(row -> Double.parseDouble(row.get("authority")))
            .sum();
    assertEquals(authority, Double.parseDouble(page.expectFirst(".figures dd").text()), 1e-3);
    assertEquals(
        List.of("river0.example", "river1.example", "river2.example", "river4.example"),
        page.select(".in .line a").eachText());
    assertEquals("<img src=x onerror=alert(1)>", page.expectFirst(".in .mention a").text());
    assertEquals(
        1,
        page.select(".in a[href=http://replay.example/20200102030405/http://river0.example/]")
            .size());
    assertEquals(0, page.select("img, script").size());
    assertEquals(
        "river0.example",
        get(page.expectFirst(".in .line a").attr("href"), 200).expectFirst("h1").text());
    assertTrue(get("/page?name=%3Cimg%3E", 404).text().contains("nothing on '<img>'"));
    assertTrue(get("/page", 400).text().contains("must name one page"));
  }

  @Test
  public void workStartsOnlyForAGoodPostFromOurOwnPages() throws IOException {
    String form = server.token() + "&query=otter";
    get("/ask?" + form, 200);
    Serving.send(server.port(), "POST /ask", "query=otter", "Host: localhost").expect(403);
    Serving.send(server.port(), "POST /ask", "token=guess&query=otter", "Host: localhost")
        .expect(403);
    for (String header :
        List.of(
            "Origin: http://other.example",
            "Origin: http://localhost:1",
            "Sec-Fetch-Site: cross-site")) {
      Serving.send(server.port(), "POST /ask", form, "Host: localhost", header).expect(403);
    }
    assertTrue(
        server
            .post("/ask", "roots=" + "a".repeat(70_000))
            .expect(413)
            .body()
            .contains("--root-file"));
    Map<String, String> messages =
        Map.of(
            "query=" + "a".repeat(301),
            "shorten",
            "level=../up",
            "choose one of",
            "ranker=",
            "choose one of",
            "query=a%01b",
            "cannot be",
            "query=100%",
            "stray %");
    for (Map.Entry<String, String> bad : messages.entrySet()) {
      assertTrue(
          bad.getValue(),
          server.post("/ask", bad.getKey()).expect(400).body().contains(bad.getValue()));
    }
    server.post("/answers/0123456789abcdef/remove", "").expect(404);
    assertFalse(new File(out, "questions").exists());
  }

  @Test
  public void aPortInUseIsRefused() {
    assertTrue(Run.refused("serve", out, "--port", server.port()).contains("another --port"));
  }
}
