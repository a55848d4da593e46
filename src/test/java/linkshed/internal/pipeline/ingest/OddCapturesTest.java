package linkshed.internal.pipeline.ingest;

import static linkshed.internal.pipeline.ingest.Warcs.DATE;
import static linkshed.internal.pipeline.ingest.Warcs.http;
import static linkshed.internal.pipeline.ingest.Warcs.links;
import static linkshed.internal.pipeline.ingest.Warcs.page;
import static linkshed.internal.pipeline.ingest.Warcs.record;
import static linkshed.internal.pipeline.ingest.Warcs.response;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Captures that are pages although they do not look so, and the reverse. */
public class OddCapturesTest {
  private static final String A = "http://a.example/";
  private static final String B = "http://b.example/";
  private static final String C = "http://c.example/";
  private static final String LATER = "2021-01-01T00:00:00Z";
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private Reading read(String content) throws IOException {
    return Reading.of(folder.getRoot(), content);
  }

  private File write(String name, String content) throws IOException {
    File file = new File(folder.getRoot(), name);
    Files.createDirectories(file.toPath().getParent());
    Files.write(file.toPath(), Warcs.bytes(content));
    return file;
  }

  private File ingest(Object... words) throws IOException {
    File out = folder.newFolder();
    Run.ok(Stream.concat(Stream.of("ingest", "--strict", "-o", out), Stream.of(words)).toArray());
    return out;
  }

  private static long dropped(File out, Loss reason) throws IOException {
    return Outputs.facts(out, "ingest").path("dropped").path(reason.phrase()).asLong();
  }

  private static String id(String own) {
    return "WARC-Record-ID: <urn:" + own + ">\r\n";
  }

  private static String with(String other) {
    return "WARC-Concurrent-To: <urn:" + other + ">\r\n";
  }

  @Test
  public void onlyACompleteAnswerToGetReplacesAPage() throws IOException {
    String moved = "HTTP/1.1 302 Found\r\nLocation: /thanks\r\n\r\n";
    String crawl =
        record("response", A, DATE, id("get"), http("", links(B)))
            + record("request", A, DATE, id("1") + with("get"), "GET / HTTP/1.1\r\n\r\n")
            + record("response", A, DATE, id("same-second"), http("", links(C, C)))
            + record("request", A, DATE, id("2") + with("same-second"), "POST / HTTP/1.1\r\n\r\n")
            + record("request", A, "2020-12-31T23:59:59Z", id("3"), "POST / HTTP/1.1\r\n\r\n")
            + record("response", A, LATER, id("4") + with("3"), moved)
            + record("response", A, "2022", "", http("", links(C)))
            + record("request", A, "2022", "", "OPTIONS / HTTP/1.1\r\n\r\n")
            + record("response", A, "2023", "", http("", "\r\n"))
            + record("response", A, "2024", "", http("Content-Length: 5000\r\n", links(C)))
            + record(
                "response",
                A,
                "2025",
                "",
                http("X: " + "x".repeat(Limits.HEADER_BYTES) + "\r\n", links(C)));
    int firstRequest = crawl.indexOf("WARC/1.1", crawl.indexOf("same-second"));
    File out =
        ingest(
            write("1", crawl.substring(0, firstRequest)),
            write("2", crawl.substring(firstRequest)),
            "-D" + InputSplits.SPLIT_BYTES + "=17000",
            "--aliases",
            "keep");
    assertEquals(List.of(A + " " + B + " 1"), Outputs.links(out));
    assertEquals(
        List.of(3L, 1L, 1L, 1L),
        List.of(
            dropped(out, Loss.NOT_GET),
            dropped(out, Loss.EMPTY_BODIES),
            dropped(out, Loss.CUT_BODIES),
            dropped(out, Loss.LARGE_HEADERS)));
  }

  @Test
  public void aRevisitsRelativeLinksLeadFromItsOwnUrl() throws IOException {
    String page = "WARC-Payload-Digest: sha1:PAGE\r\n";
    String refresh = "WARC-Payload-Digest: sha1:REFRESH\r\n";
    File out =
        ingest(
            write(
                "crawl",
                record("response", A + "d/", DATE, page, http("", links("x", "/old", C)))
                    + record(
                        "response",
                        A + "old",
                        DATE,
                        refresh,
                        http("", "<meta http-equiv=refresh content='0;url=new'>"))
                    + record("revisit", B + "e/f/", DATE, page, http("", ""))
                    + record("revisit", B + "old", DATE, refresh, http("", ""))));
    assertEquals(
        Set.of(
            A + "d/ " + A + "d/x 1",
            A + "d/ " + A + "new 1",
            A + "d/ " + C + " 1",
            B + "e/f/ " + B + "e/f/x 1",
            B + "e/f/ " + B + "new 1",
            B + "e/f/ " + C + " 1"),
        Set.copyOf(Outputs.links(out)));
  }

  @Test
  public void segmentsAreJoinedEvenAcrossTasks() throws IOException {
    String block = http("", links(B, C));
    int cut = block.indexOf(C);
    String first =
        record(
            "response",
            A,
            DATE,
            id("whole") + "WARC-Segment-Number: 1\r\n",
            block.substring(0, cut));
    String second =
        record(
            "continuation",
            A,
            DATE,
            "WARC-Segment-Origin-ID: <urn:whole>\r\nWARC-Segment-Number: 2\r\nWARC-Segment-Total-Length: "
                + block.length()
                + "\r\n",
            block.substring(cut));
    assertEquals(List.of(B, C), read(second + first).targets());
    assertEquals(List.of(B), read(first).targets());
    assertEquals(1, read(first).lost(Loss.CUT_BODIES));
    File out =
        ingest(write("1", first), write("2", second), "-D" + InputSplits.SPLIT_BYTES + "=17000");
    assertEquals(List.of(A + " " + B + " 1", A + " " + C + " 1"), Outputs.links(out));
  }

  @Test
  public void aWholeBodyIsAPageUnderOtherStatusesAndNoType() throws IOException {
    String body = "\r\n\r\n<div>" + links(B);
    for (String head :
        List.of(
            "203 OK\r\nContent-Type: text/html",
            "206 Partial\r\nContent-Type: text/html\r\nContent-Range: bytes 0-39/40",
            "200 OK",
            "200 OK\r\nContent-Type: unknown/unknown")) {
      assertEquals(head, List.of(B), read(response(A, "HTTP/1.1 " + head + body)).targets());
    }
    for (String start :
        List.of("<script></script>", "<TABLE>", "<font size=2>", "\n<p align=center>")) {
      assertEquals(
          start,
          List.of(B),
          read(Warcs.arc(A, start + links(B)).replace("text/html", "no-type")).targets());
    }
    assertEquals(
        List.of(),
        read(response(A, "HTTP/1.1 206 Partial\r\nContent-Range: bytes 0-39/99" + body)
                + response(B, "HTTP/1.1 200 OK\r\n\r\n<brand>"))
            .urls());
  }

  @Test
  public void aReplayedPageHasItsOriginalUrlAndTime() throws IOException {
    String toolbar =
        "<!-- BEGIN WAYBACK TOOLBAR INSERT -->captures"
            + links("/web/*/" + A)
            + "<!-- END WAYBACK TOOLBAR INSERT -->";
    for (String prefix :
        List.of(
            "https://web.archive.org/web/",
            "https://wayback.archive-it.org/227/",
            "http://localhost:8080/my-collection/")) {
      String path = prefix.substring(prefix.indexOf('/', 8));
      Page page =
          read(page(
                  prefix + "20090203040506id_/" + A + "d/",
                  toolbar
                      + links(
                          path + "20090101000000/" + B + "?q=1",
                          prefix + "20090101000000mp_/https:/c.example",
                          "x",
                          "/y",
                          prefix + "help")))
              .page();
      assertEquals(A + "d/", page.getUrl());
      assertEquals(Instant.parse("2009-02-03T04:05:06Z").toEpochMilli(), page.getCaptured());
      assertEquals(
          List.of(B + "?q=1", "https://c.example/", A + "d/x", A + "y"),
          page.getLinks().stream().map(Outlink::getTarget).toList());
      assertFalse(page.getText().contains("captures"));
    }
    assertEquals(
        List.of(B, A + "20090101000000/photo.html"),
        read(page(
                A,
                links("https://web.archive.org/web/2009/b.example", "/20090101000000/photo.html")))
            .targets());
  }

  @Test
  public void framesAreLinksAndSoAreASitesOwnIframes() throws IOException {
    Reading reading =
        read(
            page(
                A,
                "<frameset><frame src=menu><FRAME src='"
                    + B
                    + "'><frame></frameset><iframe src=/own></iframe><iframe src='"
                    + C
                    + "'></iframe>"));
    assertEquals(List.of(A + "menu", B, A + "own"), reading.targets());
    assertEquals(1, reading.lost(Loss.FOREIGN_FRAMES));
  }

  @Test
  public void robotsDirectivesHoldUnlessTheyAddressOneCrawler() throws IOException {
    for (String header :
        List.of(
            "noindex, nofollow, max-snippet:-1",
            "unavailable_after: 25 Jun 2010 15:00:00 PST, none",
            "googlebot: noindex\r\nX-Robots-Tag: nofollow")) {
      assertEquals(
          header,
          List.of(),
          read(response(A, http("X-Robots-Tag: " + header + "\r\n", links(B)))).targets());
    }
    for (String header : List.of("googlebot: noindex, nofollow", "max-image-preview: none")) {
      assertEquals(
          header,
          List.of(B),
          read(response(A, http("X-Robots-Tag: " + header + "\r\n", links(B)))).targets());
    }
    assertEquals(
        2,
        read(page(A, "<a rel=ugc href=1>x</a><a rel='noopener sponsored' href=2>x</a>"))
            .lost(Loss.NOFOLLOW));
  }

  @Test
  public void aUrlsRawBytesAreKept() throws IOException {
    assertEquals(
        A + "%D6%D0", read(Warcs.redirect(A, DATE, "/\u00d6\u00d0")).notes().get(0).getTarget());
    assertEquals(List.of(A + "%D6%D0"), read(page(A + "\u00d6\u00d0", "")).urls());
    assertEquals(
        List.of(A + "?%D6%D0%26%23128512%3B"),
        read(page(A, "<meta charset=gb2312>" + links("?\u00d6\u00d0&#128512;"))).targets());
  }

  @Test
  public void zstdArchivesAreReadInAnyPieces() throws IOException {
    String[] records = {page(A, links(B)), page(B, links(C)), page(C, links(A))};
    byte[] none = new byte[0];
    String dictionary = page(A + "dictionary", links(B, C));
    String frames = Warcs.zstd(Warcs.bytes(dictionary), records);
    for (String content :
        List.of(
            Warcs.zstd(none, records),
            Warcs.zstd(none, String.join("", records)),
            Warcs.dictionaryFrame(dictionary) + frames,
            Warcs.dictionaryFrame(Warcs.zstd(none, dictionary))
                + frames
                + Warcs.dictionaryFrame("index"))) {
      assertEquals(List.of(A, B, C), read(content).urls());
      assertEquals(0, read(content).damaged());
    }
    for (String content :
        List.of(Warcs.zstd(none, records), Warcs.dictionaryFrame(dictionary) + frames)) {
      assertEquals(List.of(A, B, C), Reading.inPieces(folder.getRoot(), content, 50).urls());
    }
    Reading cut =
        read(
            Warcs.zstd(none, records[0])
                + Warcs.zstd(none, records[1]).substring(0, 40)
                + Warcs.zstd(none, records[2]));
    assertEquals(List.of(A, C), cut.urls());
    assertEquals(1, cut.damaged());
  }

  @Test
  public void aWaczMayHoldOthers() throws IOException {
    for (boolean stored : List.of(true, false)) {
      Reading reading =
          read(
              Warcs.zip(
                  "crawl.wacz",
                  Warcs.zip("archive/data.warc.gz", Warcs.gzip(page(A, "")), stored),
                  stored));
      assertEquals(List.of(A), reading.urls());
      assertEquals(0, reading.damaged());
    }
  }

  @Test
  public void savedPagesGetTheirUrlsFromTheirPaths() throws IOException {
    write("old.org/mirror/index.html", "<html>" + links("a.example/index.html"));
    write("old.org/mirror/a.example/index.html", "<html>" + links("d/p.php%3Fid=1"));
    write(
        "old.org/mirror/a.example/d/p.php?id=1",
        "<!-- Mirrored -->\n<title>t</title>" + links("../../b.example_8080/x y.html", "/"));
    write("old.org/mirror/a.example/table.txt", "1\t2\n");
    File mirror = new File(folder.getRoot(), "old.org/mirror");
    String query = A + "d/p.php?id=1";
    assertEquals(
        Set.of(
            A + "index.html " + query + " 1",
            query + " " + A + "index.html 1",
            query + " http://b.example:8080/x%20y.html 1"),
        Set.copyOf(Outputs.links(ingest(mirror))));
    String line =
        Run.refused(
            "ingest", write("crawl", "<html>Not found" + links(A)), "-o", folder.newFolder());
    assertTrue(line, line.contains("single web page"));
  }
}
