package linkshed.internal.pipeline.ingest;

import static linkshed.internal.pipeline.ingest.Warcs.DATE;
import static linkshed.internal.pipeline.ingest.Warcs.gzip;
import static linkshed.internal.pipeline.ingest.Warcs.http;
import static linkshed.internal.pipeline.ingest.Warcs.links;
import static linkshed.internal.pipeline.ingest.Warcs.page;
import static linkshed.internal.pipeline.ingest.Warcs.record;
import static linkshed.internal.pipeline.ingest.Warcs.redirect;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.avro.Page;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class IngestStageTest {
  private static final String A = "http://a.example/";
  private static final String B = "http://b.example/";
  private static final String C = "http://c.example/";
  private static final String D = "http://d.example/";

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private File write(String name, String content) throws IOException {
    File file = new File(folder.getRoot(), name);
    Files.createDirectories(file.toPath().getParent());
    Files.write(file.toPath(), Warcs.bytes(content));
    return file;
  }

  private File ingest(Object... words) throws IOException {
    File out = folder.newFolder();
    Run.ok(Stream.concat(Stream.of("ingest", "-o", out), Stream.of(words)).toArray());
    return out;
  }

  private void assertRefused(String expected, Object... words) throws IOException {
    String line =
        Run.refused(
            Stream.concat(Stream.of("ingest", "-o", folder.newFolder()), Stream.of(words))
                .toArray());
    assertTrue(line, line.contains(expected));
  }

  private static List<Page> pages(File out) throws IOException {
    List<Page> pages = Tasks.output(new File(out, "ingest")).set("pages", Page.class).readAll();
    pages.sort(Comparator.comparing(Page::getUrl));
    return pages;
  }

  private static List<String> texts(File out) throws IOException {
    return pages(out).stream().map(page -> page.getUrl() + " " + page.getText()).toList();
  }

  private static long dropped(File out, Loss reason) throws IOException {
    return Outputs.facts(out, "ingest").path("dropped").path(reason.phrase()).asLong();
  }

  private static String splitsOf(int bytes) {
    return "-D" + InputSplits.SPLIT_BYTES + "=" + bytes;
  }

  @Test
  public void theNewestGoodCaptureInThePeriodWins() throws IOException {
    File crawl =
        write(
            "crawl",
            page(A, "2003", "third" + links(D))
                + page(A, "2001", "first" + links(B))
                + page(A, "2002-06", "second" + links(C))
                + record("response", A, "2004", "WARC-Truncated: length\r\n", http("", "cut"))
                + record("response", A, "2005", "", "HTTP/1.1 500 Error\r\n\r\n"));
    File out = ingest(crawl);
    assertEquals(List.of(A + " thirdx"), texts(out));
    assertEquals(List.of(A + " " + D + " 1"), Outputs.links(out));
    assertEquals(3, dropped(out, Loss.SUPERSEDED));
    assertEquals(
        List.of(A + " " + C + " 1"),
        Outputs.links(ingest(crawl, "--from", "2002-01-01", "--to", "2002")));
    assertRefused("widen --from", crawl, "--to", "1999");
    assertRefused("--from cannot be", crawl, "--from", "2002-13");
  }

  @Test
  public void aRevisitHasItsOriginalsContent() throws IOException {
    String digest = "WARC-Payload-Digest: sha1:ABC\r\n";
    File originals =
        write(
            "originals",
            record("response", A, "2001", digest, http("", "otter " + links(D)))
                + page(C, "2001", "beaver"));
    File revisits =
        write(
            "revisits",
            record("revisit", B, "2005", digest, http("", ""))
                + record(
                    "revisit",
                    C + "copy",
                    "2005",
                    "WARC-Refers-To-Target-URI: "
                        + C
                        + "\r\nWARC-Refers-To-Date: 2001-01-01T00:00:00Z\r\n",
                    "")
                + record(
                    "revisit",
                    C,
                    "2005",
                    "WARC-Profile: server-not-modified\r\n",
                    "HTTP/1.1 304 Same\r\n\r\n")
                + record("revisit", D, "2005", "WARC-Payload-Digest: sha1:LOST\r\n", ""));
    File out = ingest(originals, revisits, "--from", "2004", splitsOf(100_000));
    assertEquals(List.of(B + " otter x", C + " beaver", C + "copy beaver"), texts(out));
    assertEquals(List.of(B + " " + D + " 1"), Outputs.links(out));
    assertEquals(1, dropped(out, Loss.ORPHAN_REVISITS));
  }

  @Test
  public void linksCountForTheFinalPageAndLoopsEnd() throws IOException {
    StringBuilder crawl = new StringBuilder(page(A, links(B + 0, C + 0, D + "moved")));
    for (int i = 0; i < 20; i++) {
      crawl.append(redirect(B + i, DATE, "/" + (i + 1)));
    }
    crawl.append(page(B + 20, "<meta http-equiv=refresh content='0;url=end'>"));
    for (int i = 0; i < 3; i++) {
      crawl.append(redirect(C + i, DATE, "/" + (i + 1) % 3));
    }
    crawl
        .append(page(C + 0, "2001", "looping"))
        .append(page(D + "moved", "2001", "old"))
        .append(redirect(D + "moved", DATE, D));
    crawl.append(redirect(D, "2001", A)).append(page(D, "home"));
    File out =
        ingest(write("crawl", crawl.toString()), write("edges", "x\ty\t3\n"), splitsOf(2500));
    assertEquals(
        Set.of(A + " " + B + "end 1", A + " " + C + "0 1", A + " " + D + " 1", "x y 3"),
        Set.copyOf(Outputs.links(out)));
    assertEquals(List.of(A + " x x x", C + "0 looping", D + " home"), texts(out));
    assertEquals(B + "end", pages(out).get(0).getLinks().get(0).getTarget());
    assertEquals(3, dropped(out, Loss.BAD_REDIRECTS));
    assertEquals(4, Outputs.facts(out, "ingest").path("links").asLong());
  }

  @Test
  public void splittingAndCombiningGiveTheSameResult() throws IOException {
    Random random = new Random(3);
    List<String> records = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      String url = A + random.nextInt(40);
      records.add(
          i % 6 == 0
              ? redirect(url, DATE, "/" + random.nextInt(40))
              : page(url, "text " + i + links("/" + random.nextInt(50), "/" + random.nextInt(50))));
      write("small/part" + i % 3 + "/" + i, records.get(i));
    }
    File whole = write("whole", gzip(records.toArray(String[]::new)));
    File expected = ingest(whole);
    File split = ingest(whole, splitsOf(3000));
    assertEquals(Outputs.facts(expected, "ingest"), Outputs.facts(split, "ingest"));
    File combined = ingest(new File(folder.getRoot(), "small/part*"));
    assertEquals(
        1, new File(combined, "ingest").list((dir, name) -> name.startsWith("accounts")).length);
    assertTrue(
        new File(split, "ingest").list((dir, name) -> name.startsWith("accounts")).length > 2);
    for (File out : List.of(split, combined)) {
      assertEquals(pages(expected), pages(out));
      assertEquals(Outputs.links(expected), Outputs.links(out));
    }
  }

  @Test
  public void anArchivedArchiveIsNotMistakenForRecords() throws IOException {
    String inner = page(C, links(D)).repeat(20);
    File crawl =
        write(
            "crawl",
            record(
                    "response",
                    A + "old.warc",
                    DATE,
                    "",
                    "HTTP/1.1 200 OK\r\nContent-Type: application/warc\r\n\r\n" + inner)
                + page(A, links(B)));
    assertEquals(
        List.of(A + " " + B + " 1"), Outputs.links(ingest(crawl, "--strict", splitsOf(2000))));
  }

  @Test
  public void joinsCommonCrawlsVerticesAndEdges() throws IOException {
    write("graph/vertices/part-0.txt.gz", gzip("0\tcom.example.blog\n1\tcom.example.www\n"));
    write("graph/vertices/part-1.txt.gz", gzip("2\torg.example\n3\tuk.co.example\n"));
    write("graph/edges/part-0.txt.gz", gzip("0\t1\n0\t2\n"));
    write("graph/edges/part-1.txt.gz", gzip("2\t3\n3\t9\n"));
    File graph = new File(folder.getRoot(), "graph");
    File out = ingest(graph, splitsOf(20_000));
    assertEquals(
        Set.of(
            "blog.example.com www.example.com 1",
            "blog.example.com example.org 1",
            "example.org example.co.uk 1"),
        Set.copyOf(Outputs.links(out)));
    assertEquals(1, dropped(out, Loss.UNKNOWN_VERTICES));
    assertEquals(
        List.of("example.org example.co.uk 1"),
        Outputs.links(ingest(graph, "--exclude-hosts", "example.com")));
    assertRefused("needs its edges", new File(graph, "vertices"));
  }

  @Test
  public void filtersHostsWithTheirSubdomains() throws IOException {
    File crawl =
        write(
            "crawl",
            page(
                    A,
                    links(
                        "http://www.a.example/x",
                        "http://blog.a.example/",
                        "http://ads.a.example/",
                        "http://nota.example/",
                        "/out"))
                + page(B, links(A))
                + redirect(A + "out", DATE, B));
    File out = ingest(crawl, "--include-hosts", "A.example", "--exclude-hosts", "ads.a.example");
    assertEquals(
        Set.of(A + " http://www.a.example/x 1", A + " http://blog.a.example/ 1"),
        Set.copyOf(Outputs.links(out)));
    assertEquals(3, dropped(out, Loss.FILTERED_LINKS));
  }

  @Test
  public void aStrayFileInAFolderIsSkippedAndOneNamedIsRefused() throws IOException {
    File links = write("in/links.tsv", "a\tb\n");
    File readme =
        write(
            "in/README.md",
            "# Links\n\nThese are the links that we found.\nUse them well, please.\nAsk us first.\n");
    File empty = write("in/empty", "");
    write("in/truth.tsv", "page\tgroup\na\t1\n");
    write("in/.hidden", "x\ty\n");
    File out = new File(links.getParentFile(), "out");
    assertTrue(Run.ok("ingest", links.getParent(), "-o", out).err().contains("skipped " + readme));
    assertEquals(
        List.of("skipped", "skipped", "edge-list", "skipped"),
        Outputs.table(out, "inputs.tsv").stream().map(row -> row.get("format")).toList());
    assertEquals(List.of("a b 1"), Outputs.links(out));
    assertTrue(
        Run.ok("ingest", links.getParent(), "-o", out).err().contains("ingest       up to date"));

    assertRefused("neither a web archive nor an edge list", links, readme);
    assertRefused("is empty", empty);
    assertRefused("no such file", new File(folder.getRoot(), "[none*"));
    assertRefused("holds no input files", folder.newFolder());
    assertRefused("packed with bzip2", write("packed", "BZh91AY"));
    assertRefused("'a b c'; name them with --columns", write("three", "a\tb\tc\nd\te\tf\n"));
    assertRefused(
        "WET file holds only text",
        write("text", record("conversion", A, DATE, "Content-Type: text/plain\r\n", "otter")));
  }

  @Test
  public void strictMakesDamageFatal() throws IOException {
    String good = page(A, links(B));
    File crawl = write("crawl", good + "junk\r\n" + page(B, ""));
    File out = ingest(crawl);
    assertEquals("1", Outputs.table(out, "inputs.tsv").get(0).get("damaged_records"));
    assertEquals(2, pages(out).size());
    assertRefused(crawl + " at byte " + good.length(), crawl, "--strict");
  }
}
