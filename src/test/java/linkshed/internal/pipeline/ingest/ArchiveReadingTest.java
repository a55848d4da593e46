package linkshed.internal.pipeline.ingest;

import static linkshed.internal.pipeline.ingest.Warcs.DATE;
import static linkshed.internal.pipeline.ingest.Warcs.arc;
import static linkshed.internal.pipeline.ingest.Warcs.gzip;
import static linkshed.internal.pipeline.ingest.Warcs.http;
import static linkshed.internal.pipeline.ingest.Warcs.latin;
import static linkshed.internal.pipeline.ingest.Warcs.links;
import static linkshed.internal.pipeline.ingest.Warcs.page;
import static linkshed.internal.pipeline.ingest.Warcs.record;
import static linkshed.internal.pipeline.ingest.Warcs.response;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ArchiveReadingTest {
  private static final String A = "http://a.example/";
  private static final String B = "http://b.example/";
  private static final String C = "http://c.example/";

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private Reading read(String content, String... options) throws IOException {
    return Reading.of(folder.getRoot(), content, options);
  }

  @Test
  public void readsEveryVersionAndPacking() throws IOException {
    String first = page(A, links(B));
    String second = page(B, links(A));
    String description =
        arc(
            "filedesc://x.arc",
            "1 0 Test\nURL IP-address Archive-date Content-type Archive-length\n");
    String firstArc = arc(A, http("", links(B)));
    String secondArc = arc(B, http("", links(A)));
    for (String content :
        List.of(
            first + second,
            (first + second).replace("WARC/1.1", "WARC/0.17"),
            gzip(first, second),
            gzip(first + second),
            gzip(first.substring(0, 30), first.substring(30) + second, ""),
            description + firstArc + secondArc,
            gzip(description, firstArc, secondArc),
            gzip(description + firstArc + secondArc),
            description + firstArc.substring(0, firstArc.length() - 1) + secondArc,
            description
                + firstArc.replace(
                    "text/html " + http("", links(B)).length(),
                    "text/html 200 - - 0 x.arc " + http("", links(B)).length())
                + secondArc)) {
      Reading reading = read(content);
      assertEquals(content, List.of(A + " " + B + " 1", B + " " + A + " 1"), reading.links());
      assertEquals(content, 0, reading.damaged());
      assertEquals(2, reading.accounts().get(0).getHtmlResponses());
    }
  }

  @Test
  public void readsTheArchivesInAWaczEvenIfItIsCutOff() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(0);
      for (var entry :
          new TreeMap<>(
                  Map.of(
                      "archive/1.warc.gz",
                      gzip(page(A, "")),
                      "archive/2.warc.gz",
                      gzip(page(B, "")),
                      "datapackage.json",
                      "{}"))
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(Warcs.bytes(entry.getValue()));
      }
    }
    String wacz = latin(out.toByteArray());
    assertEquals("wacz", read(wacz).format());
    assertEquals(List.of(A, B), Reading.inPieces(folder.getRoot(), wacz, 100).urls());
    Reading cut = read(wacz.substring(0, wacz.length() - 100));
    assertEquals(List.of(A, B), cut.urls());
    assertTrue(cut.damaged() > 0);
  }

  @Test
  public void takesAWatsAnchorsAgainstItsBase() throws IOException {
    String json =
        """
        {"Envelope": {"WARC-Header-Metadata": {"WARC-Type": "response", "WARC-Target-URI": "http://a.example/",
          "WARC-Date": "2011-01-01T00:00:00Z"},
         "Payload-Metadata": {"HTTP-Response-Metadata": {"Response-Message": {"Status": "200"},
          "Headers": {"content-type": ["text/html", "text/html"]},
          "HTML-Metadata": {"Head": {"Title": "Otters &amp; more", "Base": "http://b.example/dir/",
            "Metas": [{"name": "description", "content": "About otters"}]},
           "Links": [{"path": "A@/href", "url": "x", "text": "next"}, {"path": "IMG@/src", "url": "y.png"},
            {"path": "A@/href", "url": "ad", "rel": "nofollow"}]}}}}}""";
    String type = "Content-Type: application/json\r\n";
    Reading reading =
        read(
            record("metadata", A, DATE, type, json)
                + record("metadata", A, DATE, type, json.replace("\"response\"", "\"request\""))
                + record("metadata", A, DATE, type, json.substring(0, 99)));
    long captured = Instant.parse("2011-01-01T00:00:00Z").toEpochMilli();
    assertEquals(
        new Page(
            A,
            captured,
            "Otters & more",
            "About otters",
            List.of(new Outlink(B + "dir/x", "next"))),
        reading.page());
    assertEquals("wat", reading.format());
    assertEquals(1, reading.accounts().get(0).getHtmlResponses());
    assertEquals(1, reading.damaged());
  }

  @Test
  public void readsOddTargetsAndDatesLeniently() throws IOException {
    String clueWeb =
        "WARC/0.18\nWARC-Type: response\nWARC-Target-URI: "
            + C
            + "\u0001x\ny\nWARC-Date: 2009-03-65T08:43:19-0800\nContent-Length: "
            + http("", "x").length()
            + "\n\n"
            + http("", "x")
            + "\n\n";
    Reading reading =
        read(page("<" + A + ">", "") + page(B + "a b", "2019-08-15T01:02", "") + clueWeb);
    assertEquals(List.of(A, B + "a%20b", C + "%01x"), reading.urls());
    assertEquals(
        Instant.parse("2019-08-15T01:02:00Z").toEpochMilli(), reading.pages().get(1).getCaptured());
    assertEquals(
        Instant.parse("2009-05-04T16:43:19Z").toEpochMilli(), reading.pages().get(2).getCaptured());
    assertEquals(List.of(A + "?q=a%20b"), read(arc(A + "?q=a b", http("", "x"))).urls());
  }

  @Test
  public void aWrongLengthHidesNoOtherRecord() throws IOException {
    String body = "word ".repeat(200);
    String length = "Content-Length: " + http("", body).length();
    for (long claimed : new long[] {10, 1500, 100_000, 999_999_999_999L}) {
      String wrong = page(A, body).replace(length, "Content-Length: " + claimed);
      for (String content :
          List.of(
              wrong + page(B, body) + page(C, body),
              gzip(wrong, page(B, body), page(C, body)),
              gzip(wrong + page(B, body) + page(C, body)))) {
        Reading reading = read(content);
        assertEquals(List.of(B, C), reading.urls());
        assertEquals(1, reading.damaged());
      }
    }
  }

  @Test
  public void namesTheOffsetOfACutMember() throws IOException {
    String good = gzip(page(A, ""));
    Reading reading = read(good + gzip(page(B, "")).substring(0, 90) + gzip(page(C, "")));
    assertEquals(List.of(A, C), reading.urls());
    assertEquals(1, reading.damaged());
    assertTrue(
        reading
            .accounts()
            .get(0)
            .getDamage()
            .get(0)
            .startsWith("input at byte " + good.length() + ": "));
  }

  @Test
  public void decodesBodies() throws IOException {
    String html = "<title>Otter</title>";
    String zipped = gzip(html);

    for (String block :
        List.of(
            http(
                "Transfer-Encoding: chunked\r\n",
                "9;x=y\r\n<title>Ot\r\nB\r\nter</title>\r\n0\r\n\r\n"),
            http(
                "Transfer-Encoding: chunked\r\nContent-Encoding: gzip\r\n",
                Integer.toHexString(zipped.length()) + "\r\n" + zipped + "\r\n0\r\n\r\n"),
            http("Content-Encoding: br\r\n", brotli(html)),
            http("Content-Encoding: gzip, br\r\n", brotli(zipped)),
            http("Content-Encoding: br\r\nContent-Encoding: gzip\r\n", gzip(brotli(html))),
            http("Content-Encoding: zstd\r\n", Warcs.zstd(new byte[0], html)),
            http("Content-Encoding: zstd\r\n", html),
            http("Content-Encoding: deflate\r\n", deflate(html, true)),
            http("Content-Encoding: deflate\r\n", deflate(html, false)),
            http(
                "X-Crawler-Content-Encoding: gzip\r\nX-Crawler-Transfer-Encoding: chunked\r\n",
                html),
            http("Content-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n", html),
            http("Content-Encoding: br\r\n", html),
            "HTTP/1.1 100 Continue\r\n\r\n" + http("", html),
            "HTTP/1.0 200 OK\n\n" + html,
            html)) {
      assertEquals(block, "Otter", read(response(A, block)).page().getTitle());
    }
    assertEquals(
        1,
        read(response(A, http("Content-Encoding: zstd\r\n", "(\u00b5/\u00fd\0\0")))
            .lost(Loss.UNDECODABLE));
  }

  @Test
  public void cutsWhatIsOverALimit() throws IOException {
    Reading bomb =
        read(
            response(
                A,
                http(
                    "Content-Encoding: gzip\r\n",
                    gzip(links(B) + " ".repeat(Limits.RECORD_BYTES) + links(C)))));
    assertEquals(List.of(B), bomb.targets());
    assertEquals(1, bomb.lost(Loss.LARGE_BODIES));

    Reading large =
        read(
            gzip(
                page(A, links(B) + " ".repeat(Limits.RECORD_BYTES + 99_999) + links(C))
                    + page(B, "")));
    assertEquals(List.of(A, B), large.urls());
    assertEquals(List.of(A + " " + B + " 1"), large.links());
    assertEquals(0, large.damaged());

    Reading farm =
        read(
            page(
                A,
                links("x".repeat(Limits.NAME_LENGTH))
                    + "<div><b>".repeat(100_000)
                    + links(B).repeat(Limits.LINKS_ON_PAGE + 6)));
    assertEquals(Limits.LINKS_ON_PAGE - 1, farm.links().size());
    assertEquals(7, farm.lost(Loss.EXCESS_LINKS));
    assertEquals(1, farm.lost(Loss.LONG_NAMES));
  }

  @Test
  public void givesOnePageOneName() throws IOException {
    String html =
        "<base href='/d/'>"
            + links(
                "caf&eacute;#top",
                "../d/./caf%c3%a9",
                "HTTP://B\u00dcCHER.example:80/d/caf%C3%A9?",
                "//xn--bcher-kva.example/%64/caf\u00e9");
    Reading reading = read(page("http://xn--bcher-kva.example/index.html", html));
    assertEquals(
        Collections.nCopies(4, "http://xn--bcher-kva.example/d/caf%C3%A9"), reading.targets());
  }

  @Test
  public void leavesOutNofollowUnlessAsked() throws IOException {
    String content =
        page(A, "<a rel='ugc NoFollow' href=1>x</a><a rel=nofollowed href=2>x</a>")
            + page(B, "<meta name=ROBOTS content='noindex,nofollow'>" + links("3"))
            + response(C, http("X-Robots-Tag: none\r\n", links("4")))
            + page(C + "d", "<meta name=robots content='max-image-preview: none'>" + links("5"));
    assertEquals(List.of(A + " " + A + "2 1", C + "d " + C + "5 1"), read(content).links());
    assertEquals(3, read(content).lost(Loss.NOFOLLOW));
    assertEquals(5, read(content, "keep-nofollow", "true").links().size());
  }

  @Test
  public void onlyHyperlinksToWebPagesAreLinks() throws IOException {
    Reading reading =
        read(
            page(
                    A,
                    links("mailto:x@a.example", "javascript:go()", "#top")
                        + "<img src=i.png><link href=s.css><script src=s.js>'<a href=no>'</script>"
                        + "<a href=home><img alt=Home></a><map><area href=north alt=North></map>")
                + response(B, "HTTP/1.1 404 No\r\nContent-Type: text/html\r\n\r\n" + links(A))
                + response(C, "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n" + links(A)));
    assertEquals(
        List.of(new Outlink(A + "home", "Home"), new Outlink(A + "north", "North")),
        reading.page().getLinks());
    assertEquals(
        List.of(2L, 1L, 1L, 1L),
        Stream.of(Loss.NOT_PAGE_LINKS, Loss.FRAGMENT_LINKS, Loss.BAD_STATUS, Loss.NOT_HTML)
            .map(reading::lost)
            .toList());
  }

  @Test
  public void onlyAPromptRefreshToAnotherPageIsARedirect() throws IOException {
    for (String content : List.of("0;url=/new", "3; URL='/new'", "0.5 , /new")) {
      assertEquals(
          "/new",
          read(page(A, "<meta http-equiv=Refresh content=\"" + content + "\">"))
              .notes()
              .get(0)
              .getTarget());
    }
    for (String html :
        List.of(
            "<meta http-equiv=refresh content='900;url=/out'>",
            "<meta http-equiv=refresh content=5>",
            "<meta http-equiv=refresh content='5; URL='>",
            "<noframes><meta http-equiv=refresh content='0;url=/sorry'></noframes>",
            "<meta http-equiv=refresh content='0;url=/'>",
            "<noscript><meta http-equiv=refresh content='0;url=/sorry'></noscript>")) {
      assertEquals(List.of(A), read(page(A, html)).urls());
    }
  }

  /** One uncompressed meta-block, and an empty last one. */
  private static String brotli(String content) {
    int bits = (content.length() - 1) << 4 | 1 << 20;
    return latin(new byte[] {(byte) bits, (byte) (bits >> 8), (byte) (bits >> 16)})
        + content
        + "\3";
  }

  private static String deflate(String text, boolean raw) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream deflated = new DeflaterOutputStream(out, new Deflater(6, raw))) {
      deflated.write(Warcs.bytes(text));
    }
    return latin(out.toByteArray());
  }
}
