package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The edge lists of other tools, and the texts that only look like one. */
public class EdgeDialectsTest {
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private Reading read(String text, String... options) throws IOException {
    return Reading.of(folder.getRoot(), text, options);
  }

  private void assertLinks(String expected, String text, String... options) throws IOException {
    Reading reading = read(text, options);
    assertEquals(text, expected, String.join(", ", reading.links()));
    assertEquals(text, 0, reading.damaged());
  }

  private File write(String name, String content) throws IOException {
    File file = new File(folder.getRoot(), name);
    Files.createDirectories(file.toPath().getParent());
    Files.write(file.toPath(), Warcs.bytes(content));
    return file;
  }

  private void assertProblem(String expected, String content) throws IOException {
    try (InputFile file =
        new InputFile(
            Tasks.conf(),
            InputLocation.unseen(new Path(write("file", content).toURI())),
            Reading.EVERY_FILE)) {
      assertTrue(expected + " in " + file.problem(), file.problem().contains(expected));
    }
  }

  private File ingest(String input) throws IOException {
    File out = folder.newFolder();
    Run.ok("ingest", new File(folder.getRoot(), input), "-o", out);
    return out;
  }

  @Test
  public void aCommentSaysThatLinksGoBothWays() throws IOException {
    assertLinks(
        "1 2 1, 2 1 1, 3 3 1", "# Undirected graph: x.txt\n# FromNodeId\tToNodeId\n1\t2\n3\t3\n");
    assertLinks("1 2 4, 2 1 4", "% sym positive\n% 1 2 2\n1 2 4 \n");
    assertLinks("left:1 right:1 1, right:1 left:1 1", "% bip unweighted\n1 1\n");
    assertLinks("1 2 1", "# Directed graph (each unordered pair of nodes is saved once)\n1\t2\n");
    assertLinks("1 2 1", "# undirected: false\n1\t2\n");
  }

  @Test
  public void aTimeIsADateAndNeverACount() throws IOException {
    for (String text :
        List.of(
            "a b 1082040961\nb c 1241136000\n",
            "a,b,1082040961000\nb,c,1241136000000\n",
            "a\tb\t20040415\nb\tc\t20090501\n",
            "a;b;15.04.2004\nb;c;1.5.2009\n",
            "a,b,2004-04-15T10:00:00Z\nb,c,2009-05-01 10:00\n",
            "% asym positive\na b 1 1082040961\nb c 1 1.241136e9\n",
            "a,b,1082040961,1\nb,c,1241136000,1\n",
            "Year,Source,Target\n2004,a,b\n2009,b,c\n",
            "# source, target, layer, time\na,b,7,1082040961\nb,c,7,1241136000\n",
            "a b {'date': '2004-04-15'}\nb c {'time': 1241136000}\n",
            "Source,Target,Timeset\na,b,\"<[2001.0, 2004.0]>\"\nb,c,\"<[1999, 2000]; [2009, Infinity]>\"\n")) {
      assertLinks("a b 1, b c 1", text);
      assertLinks("a b 1", text, "from", "2004", "to", "2008");
      assertLinks("b c 1", text, "from", "2005");
    }
    String years = "a,b,2004\nb,c,2009\nc,a,2009\n";
    assertProblem("--columns 1,2,,3 for a year", years);
    assertLinks("a b 1", years, "columns", "1,2,,3", "to", "2004");
  }

  @Test
  public void linksWithoutAClearDateAreCounted() throws IOException {
    assertLinks("a b 1", "a,b,01/02/2009\n");
    assertEquals(1, read("a,b,45.10.2009\n", "to", "2010").lost(Loss.UNREADABLE_DATES));
    assertEquals(1, read("a,b\n", "to", "2010").lost(Loss.UNDATED_LINKS));
  }

  @Test
  public void programsNotationsAreUndone() throws IOException {
    for (String text :
        List.of(
            "a b {}\nb c {'color': 'x, y', 'weight': 2.0}\n",
            "a,b,{}\nb,c,{'weight': np.int64(2)}\n",
            "(a,b)\n(b,c,2)\n",
            "((a,b),1)\n((b,c),2)\n",
            "(a,(b,1))\n(b,(c,2))\n",
            "('a', 'b', 1)\n(u'b', u'c', 2)\n",
            "((20091027,a,b),1)\n((20091027,b,c),2)\n",
            "[a,b,1]\n[b,c,2]\n")) {
      assertLinks("a b 1, b c 2", text);
    }
    assertLinks(
        "http://a.example/x_(y) http://b.example/z_(y) 1",
        "(http://a.example/x_(y),http://b.example/z_(y))\n");
  }

  @Test
  public void theFirstNameOfAnAdjacencyListLinksToTheOthers() throws IOException {
    assertLinks(
        "a.org b.org 1, a.org c.org 1, b.org d.org 1", "a.org,b.org,c.org\nb.org,d.org\nc.org\n");
    assertLinks("a b 1, a c 1, b c 1", "a b c\nb c\nc\n");
    assertLinks("0 1 1, 0 2 1, 1 2 1", "0 1 2\n1 2\n2\n");
    assertLinks("0 1 1, 0 2 1, 1 2 1", "#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1 2\n");
    assertLinks("a b c d 1, c d e 1, e a b 1", "a b\tc d\nc d\te\ne\ta b\n");
    assertLinks("0 1 2, 1 2 1", "0 1 2\n1 2\n");
    String even = "a.org,b.org,c.org\nb.org,c.org,d.org\n";
    assertProblem("--columns 1,2- if the first name links to all the others", even);
    assertLinks(
        "a.org b.org 1, a.org c.org 1, b.org c.org 1, b.org d.org 1", even, "columns", "1,2-");
  }

  @Test
  public void backlinkExportsAreReadByName() throws IOException {
    for (String text :
        List.of(
            "Page ascore,Source title,Source url,Target url,Anchor,Nofollow,Sponsored\n1,T,a,t,x,false,false\n2,T,b,t,x,true,false\n3,T,c,t,x,false,true\n",
            Warcs.latin(
                "\"Referring page title\"\t\"Referring page URL\"\t\"Target URL\"\t\"Type\"\t\"Nofollow\"\t\"UGC\"\n\"Two\nlines\"\t\"a\"\t\"t\"\t\"text\"\t\"false\"\t\"false\"\nT\tb\tt\ttext\tTRUE\tfalse\nT\tc\tt\timage\tfalse\ttrue\n"
                    .getBytes(StandardCharsets.UTF_16)),
            "#,Referring Page URL,Link URL,Link Anchor,Type\n1,a,t,x,Dofollow\n2,b,t,x,Nofollow\n3,c,t,x,\"Nofollow,Image\"\n",
            "Target URL,Source Domain,Source URL,FlagNoFollow\nt,d,a,\nt,d,b,+\nt,d,c,1\n")) {
      assertLinks("a t 1", text);
      assertLinks("a t 1, b t 1, c t 1", text, "keep-nofollow", "true");
    }
    assertLinks(
        "a t 1",
        "Source url,Target url,First seen,Last seen\na,t,2019-03-12,2021-01-01\nb,t,2021-03-12,\n",
        "from",
        "2020",
        "to",
        "2020");
  }

  @Test
  public void aTypeColumnAloneIsNotScreamingFrogs() throws IOException {
    assertLinks("a b 1, b c 1", "Source,Destination,Type\na,b,friend\nb,c,Directed\n");
    assertLinks("a b 1, b c 1", "Source,Destination,Type,Follow\na,b,image,true\nb,c,quote,true\n");
  }

  @Test
  public void screamingFrogsRedirectsAreFollowed() throws IOException {
    write(
        "frog",
        "Type,From,To,Follow\nHyperlink,http://a.org/,http://b.org/1,true\nHTTP Redirect,http://b.org/1,https://b.org/1,true\nMeta Refresh,https://b.org/1,https://b.org/2,true\n");
    assertEquals(List.of("http://a.org/ https://b.org/2 1"), Outputs.links(ingest("frog")));
  }

  @Test
  public void aColumnShowsWhichMarkGroupsThousands() throws IOException {
    assertLinks("a b 1200, b c 7", "a;b;1.200\nb;c;7\n");
    assertLinks("a b 1, b c 3", "a;b;1.200\nb;c;2.75\n");
    assertLinks("a b 1, b c 3, c d 1201", "a;b;1,200\nb;c;2,75\nc;d;1.200,75\n");
    assertEquals(1, read("a,b,5\nb,c,99999999999\n").lost(Loss.CAPPED_COUNTS));
  }

  @Test
  public void aSumThatIsCappedIsReported() throws IOException {
    String err =
        Run.ok(
                "ingest",
                write("heavy", "source,target,count\n" + "a,b,2000000000\n".repeat(2)),
                "-o",
                folder.newFolder())
            .err();
    assertTrue(err, err.contains("1 link stop at the limit"));
  }

  @Test
  public void anIndexNamesTheIdsOfItsArcs() throws IOException {
    write("in/arcs", "0\t1\n1\t2\n");
    write("in/index-0", "a.org\t0\nb.org\t1\n");
    write("in/index-1", "2\twww.c.org\n");
    assertEquals(
        Set.of("a.org b.org 1", "b.org www.c.org 1"), Set.copyOf(Outputs.links(ingest("in"))));
  }

  @Test
  public void whatIsNotReadIsRefusedByName() throws IOException {
    assertProblem("Parquet", "PAR1\u0015\4");
    assertProblem("xlsx", "PK\3\4" + "\0".repeat(26) + "[Content_Types].xml");
    assertProblem("adjacency matrix", "0 1 0\n0 0 1\n1 0 0\n");
    assertProblem("adjacency matrix", ",a,b\na,0,2\nb,1,0\n");
    assertProblem("adjacency matrix", "a;b;c\na;0;2;0\nb;1;0;0\nc;0;0;0\n");
    assertProblem("coordinate format", "%%MatrixMarket matrix array real general\n1 1\n1\n");
    assertProblem("DOT", "digraph G {\na -> b;\n}\n");
    assertProblem("JSON", "{\"nodes\": [], \"links\": []}");
    assertProblem("CDX", "org,a)/ 20200101000000 {\"url\": \"http://a.org/\"}\n");
    assertProblem("settings", "User-agent: *\nDisallow: /tmp/\n");
    assertProblem("checksums", "0".repeat(32) + "  a.warc\n");
    assertProblem("limit of 1 MB", "a".repeat(Limits.ROW_BYTES) + "\tb\nc\td\n");
    assertProblem("most rows lack", "source,target\na\nb\nc,d\n");
  }

  @Test
  public void aFileWhoseRowsMostlyDoNotFitIsRefused() throws IOException {
    String line =
        Run.refused(
            "ingest",
            write("mixed", "a\tb\n".repeat(70) + "words\n".repeat(80)),
            "-o",
            folder.newFolder());
    assertTrue(line, line.contains("most rows do not fit") && line.contains("at byte 280"));
  }

  @Test
  public void besideAnArchiveOnlyASureEdgeListIsRead() throws IOException {
    write("in/crawl", Warcs.page("http://a.org/", Warcs.links("http://b.org/")));
    write("in/more", "c.org,d.org\n");
    write("in/statuses", "200\t17\n404\t2\n");
    write("in/paths", "a.warc.gz\thttp://store.org/a.warc.gz\n");
    write("in/notes", "first crawl\nsecond crawl\n");
    write("in/log", "2020-01-01 INFO started\n2020-01-02 INFO done\n");
    write("in/empty.warc", "");
    write("in/wreck", Warcs.gzip("x".repeat(100)).substring(0, 12));
    File out = ingest("in");
    assertEquals(
        Set.of("http://a.org/ http://b.org/ 1", "c.org d.org 1"), Set.copyOf(Outputs.links(out)));
    assertEquals(
        List.of("empty.warc", "wreck"),
        Outputs.table(out, "inputs.tsv").stream()
            .filter(row -> !row.get("damaged_records").equals("0"))
            .map(row -> new File(row.get("file")).getName())
            .toList());
    assertEquals(
        3, Outputs.facts(out, "ingest").path("dropped").path(Loss.UNLIKELY_FILES.phrase()).asInt());
    Run.ok(
        "ingest",
        new File(folder.getRoot(), "in"),
        new File(folder.getRoot(), "in/statuses"),
        "-o",
        out);
    assertTrue(Outputs.links(out).contains("200 17 1"));
  }

  @Test
  public void aTableOfLabelsBesideAnEdgeListIsSkipped() throws IOException {
    write("in/links", "ann\tbob\n");
    write("in/labels", "ann\t1\nbob\t1\n");
    assertEquals(List.of("ann bob 1"), Outputs.links(ingest("in")));
  }
}
