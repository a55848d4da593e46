package linkshed.internal.pipeline.ingest;

import static linkshed.internal.pipeline.ingest.Warcs.gzip;
import static linkshed.internal.pipeline.ingest.Warcs.latin;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class EdgeListReadingTest {
  private static final String A = "http://a.example/";
  private static final String B = "http://b.example/caf\u00e9";
  private static final String C = "http://c.example/x,y";
  private static final List<String> GRAPH =
      List.of(A + " " + B + " 1", A + " " + C + " 1", C + " " + A + " 1");

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private static String each(String form) {
    return form.formatted(A, B) + form.formatted(A, C) + form.formatted(C, A);
  }

  private static String in(String charset, String text) {
    return latin(text.getBytes(Charset.forName(charset)));
  }

  private Reading read(String text, String... options) throws IOException {
    return Reading.of(folder.getRoot(), in("UTF-8", text), options);
  }

  private void assertSameGraph(String... contents) throws IOException {
    for (String content : contents) {
      Reading reading = Reading.of(folder.getRoot(), content);
      assertEquals(content, GRAPH, reading.links());
      assertEquals(content, 0, reading.damaged());
    }
  }

  @Test
  public void anySeparatorGivesTheSameGraph() throws IOException {
    for (String form :
        List.of(
            "%s\t%s\n",
            " %s \t %s\t\t\n",
            "%s;%s\n",
            "%s|%s\n",
            "%s   %s\n",
            "\"%s\",\"%s\"\n",
            "\"%s\", \"%s\",\n",
            "\"%s\" \"%s\"\r")) {
      assertSameGraph(in("UTF-8", each(form)), gzip(in("UTF-8", each(form).strip())));
    }
  }

  @Test
  public void anyEncodingAndDecorationGivesTheSameGraph() throws IOException {
    String rows = each("%s\t%s\r\n");
    assertSameGraph(
        in("UTF-8", "\ufeff" + rows),
        in("UTF-16", rows),
        in("UTF-16LE", rows),
        gzip(in("UTF-16LE", "\ufeff" + rows)),
        in("windows-1252", rows),
        in("UTF-8", "# FromNodeId\tToNodeId\n% asym\n\n" + each("%s\t%s\n\t\n # note\n")),
        in("UTF-8", "Links from here to there\n\nsep=;\nSource;Target\n;\n" + each("%s;%s\n")),
        in("UTF-8", "My links\n" + rows),
        in("UTF-8", "von\tnach\n" + rows),
        in("UTF-8", each("\ufeffsrc\tdest\n%s\t%s\n")));
    assertEquals(
        List.of("\u0141\u00f3d\u017a b 1"),
        Reading.of(
                folder.getRoot(),
                in("windows-1250", "\u0141\u00f3d\u017a\tb"),
                "encoding",
                "windows-1250")
            .links());
  }

  @Test
  public void namesAreKeptAsTyped() throws IOException {
    assertEquals(
        List.of("New York HTTP://X.example/#a 1", "say \"hi\" =1 1", "6\" nail 007 1"),
        read("New York,HTTP://X.example/#a\n\"say \"\"hi\"\"\",'=1\n6\" nail,007\n").links());
  }

  @Test
  public void rowsAreNotMistakenForHeadings() throws IOException {
    assertEquals(5, read("red\tblue\nblue\tred\n1\t2\n2\t3\n3\t1\n").links().size());
    assertEquals(5, read("go\tfrom\nup\tto\non\tto\nfrom\tto\nto\tgo\n").links().size());
  }

  @Test
  public void aHeaderNamesTheColumns() throws IOException {
    assertSameGraph(
        in("UTF-8", "TO\tFrom\n" + each("%2$s\t%1$s\n")),
        in("UTF-8", "src dst\n" + each("%s %s\n")));
    assertEquals(
        List.of("a b 3", "c d 2", "d c 2"),
        read("Id,Target,Source,Type,Weight\n7,b,a,Directed,3.0\n8,d,c,Undirected,2\n").links());
  }

  @Test
  public void aThirdNumberIsTheCount() throws IOException {
    Reading reading =
        read("a;b;12\nb;c\nc;d;2,0\nd;e;1e3\ne;f;1,234\nf;g;0.2\ng;h;0\nh;i;many\ni\n");
    assertEquals(
        List.of("a b 12", "b c 1", "c d 2", "d e 1000", "e f 1234", "f g 1"), reading.links());
    assertEquals(
        List.of(1L, 1L, 2L),
        List.of(reading.lost(Loss.ROUNDED_COUNTS), reading.lost(Loss.NO_COUNT), reading.damaged()));
  }

  @Test
  public void knowsArchivesUnleashed() throws IOException {
    assertSameGraph(
        in("UTF-8", each("20091027,\"%s\",\"%s\",\"two\nlines, \\\"quoted\\\"\"\n")),
        in("UTF-8", "crawl_date,src,dest,anchor\n" + each("20091027143300,\"%s\",\"%s\",2009\n")));
    String domains = "20091027,a.example,b.example,5\n20101027,b.example,a.example,7\n";
    assertEquals(List.of("a.example b.example 5", "b.example a.example 7"), read(domains).links());
    assertEquals(
        List.of("b.example a.example 7"),
        read("crawl_date,src_domain,dest_domain,count\n" + domains, "from", "2010").links());
  }

  @Test
  public void takesOnlyScreamingFrogsFollowedHyperlinks() throws IOException {
    String export =
        "\"All Outlinks\"\nType,Source,Destination,Follow,Target\nHyperlink,a,b,True,_blank\nAHREF,b,c,true,\nImage,a,logo,True,\nHyperlink,a,ad,False,\n";
    assertEquals(List.of("a b 1", "b c 1"), read(export).links());
    assertEquals(1, read(export).lost(Loss.NOT_HYPERLINKS));
    assertEquals(3, read(export, "keep-nofollow", "true").links().size());
  }

  @Test
  public void theUserCanNameTheColumns() throws IOException {
    assertEquals(List.of("c a 4"), read("a\tb\tc\t4\n", "columns", "3,1,4").links());
    assertEquals(List.of("c a 1"), read("x,y,z\na,b,c\n", "columns", "Z,x").links());
  }

  @Test
  public void damageCostsItsRow() throws IOException {
    Reading reading =
        read(
            "a\tb\n".repeat(9)
                + "x".repeat(2 * Limits.ROW_BYTES)
                + "\ty\n"
                + "x".repeat(Limits.NAME_LENGTH + 1)
                + "\ty\nc\td\n");
    assertEquals("c d 1", reading.links().get(9));
    assertEquals(List.of(1L, 1L), List.of(reading.damaged(), reading.lost(Loss.LONG_NAMES)));

    String zipped =
        gzip(
            IntStream.range(0, 5000)
                .mapToObj(i -> i + "\t" + (i + 100_000) + "\n")
                .collect(Collectors.joining()));
    Reading cut = Reading.of(folder.getRoot(), zipped.substring(0, zipped.length() / 2));
    int last = cut.links().size() - 1;
    assertEquals(last + " " + (last + 100_000) + " 1", cut.links().get(last));
    assertEquals(1, cut.damaged());
  }

  @Test
  public void piecesAndTheFastPathChangeNothing() throws IOException {
    Random random = new Random(5);
    List<String> names =
        List.of("1", "22", "source", "a b", "caf\u00e9", "x#", "http://a.example/");
    StringBuilder text = new StringBuilder("\ufeffTitle\nsource\ttarget\tweight\n");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      String source = names.get(random.nextInt(names.size()));
      String target = names.get(random.nextInt(names.size()));
      int count = 1 + random.nextInt(2);
      text.append(random.nextInt(5) == 0 ? '"' + source + '"' : source)
          .append('\t')
          .append(target)
          .append(count > 1 ? "\t2" : "")
          .append(List.of("\n", "\r\n", "\r", " \n\n").get(random.nextInt(4)));
      expected.add(source + " " + target + " " + count);
    }
    for (int size : new int[] {13, 1000, 100_000}) {
      Reading reading = Reading.inPieces(folder.getRoot(), in("UTF-8", text.toString()), size);
      assertEquals(expected, reading.links());
      assertEquals(2, reading.lost(Loss.HEADINGS));
    }
  }
}
