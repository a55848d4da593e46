package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import linkshed.avro.InputPiece;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;
import org.junit.Test;

/**
 * Feeds every parser seeded mutations of our fixtures. Each must end in a result or a clear
 * message, without hanging and within a cap on memory. The property linkshed.fuzz.rounds makes the
 * run longer.
 */
public class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("linkshed.fuzz.rounds", 2500);
  private static final int FIRST_SEED = Integer.getInteger("linkshed.fuzz.seed", 0);

  /** Only a hang takes so long. */
  private static final int SECONDS_EACH = 20;

  /** Of all that reading one input allocates, and so above what it holds at once. */
  private static final long BYTES_EACH = 512L << 20;

  private static final String A = "http://a.example/";
  private static final List<String> TOKENS =
      List.of(
          "\0",
          "\n",
          "\r\n\r\n",
          "\t",
          " ",
          ",",
          ";",
          "\"",
          "'",
          "\\",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          "</",
          "<!--",
          "-->",
          "<![CDATA[",
          "<!DOCTYPE x [",
          "&",
          "&#",
          "%",
          "#",
          "*",
          ":",
          "/",
          "../",
          ".",
          "-",
          "0",
          "-1",
          "99999999999999999999",
          "2147483648",
          "1e999",
          "\u00ff",
          "\u00c3",
          "\u00ef\u00bb\u00bf",
          "\u00ff\u00fe",
          "WARC/1.0\r\n",
          "HTTP/1.1 100\r\n\r\n",
          "<script>",
          "\u001f\u008b\b");
  private static final String HTML =
      "<?xml version='1.0' encoding='ISO-2022-JP'?><!DOCTYPE html><html><title>T &amp; t</title><meta charset=gbk><base href=/d/><link rel=canonical href=?x><meta http-equiv=refresh content='60;url=x'><nav><a href='//fa\u00df.example:80/%7e?q=&#20013;' rel=ugc><img alt=i></a></nav><frame src=f><iframe src=i></iframe><script><!--<script></script>--></script><template><a href=t></template><a href=/web/20090101000000/http://b.example/>b</a>";
  private static final List<String> TEXTS =
      List.of(
          GraphFileReadingTest.GRAPHML,
          GraphFileReadingTest.GEXF,
          GraphFileReadingTest.GML,
          GraphFileReadingTest.GDF,
          GraphFileReadingTest.PAJEK,
          GraphFileReadingTest.MATRIX,
          HTML,
          "# Undirected graph\n1\t2\n2\t3\n",
          "% bip positive\n1 2 3 1082040961\n2 2 1 1082040962\n",
          "Title\nsource;target;weight;date\na;\"b\nc\";1.200;27.10.2009\nb;c;2,5;2009-10-27T10:00:00+01:00\n",
          "((20091027,a.org,b.org),5)\n((20091027,b.org,c.org),5)\n",
          "a b {'weight': 2, 'time': 'Oct 27, 2009'}\nb c {}\n",
          "a.org,b.org,c.org\nb.org,c.org\n",
          "0\tcom.example.a\n1\tcom.example.b\n",
          ",a,b\na,0,1\nb,1,0\n",
          "Type,Source,Destination,Follow,Timeset\nHyperlink,"
              + A
              + ","
              + A
              + "x,true,\"<[2007, 2009]>\"\nHTTP Redirect,"
              + A
              + "x,"
              + A
              + "y,true,\n");

  @Test
  public void anyInputEndsInAResultOrAClearMessage() throws Exception {
    ExecutorService worker =
        Executors.newSingleThreadExecutor(
            task -> {
              Thread thread = new Thread(task);
              thread.setDaemon(true);
              return thread;
            });
    Configuration conf = new Configuration(false);
    Set<String> formats = new TreeSet<>();
    try {
      for (int seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        String input = input(random);
        conf.set(Option.PREFIX + "from", random.nextBoolean() ? "1900" : "2008");
        if (random.nextBoolean()) {
          conf.unset(Option.PREFIX + "from");
        }
        try {
          formats.add(
              worker
                  .submit(() -> read(conf, Warcs.bytes(input)))
                  .get(SECONDS_EACH, TimeUnit.SECONDS));
        } catch (ExecutionException | TimeoutException e) {
          throw new AssertionError("seed " + seed, e);
        }
      }
    } finally {
      worker.shutdownNow();
    }
    assertTrue(
        formats.toString(),
        formats.containsAll(
            List.of(
                "warc",
                "arc",
                "wat",
                "wacz",
                "html",
                "edge-list",
                "graphml",
                "gexf",
                "gml",
                "gdf",
                "pajek",
                "matrix-market",
                InputFile.SKIPPED)));
  }

  /** Gives the format. */
  private static String read(Configuration conf, byte[] input) throws Exception {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    FileStatistics account = new FileStatistics("input", false);
    MemorySink sink = new MemorySink();
    try (FormatReader reader =
        FileFormats.open(
            conf,
            Warcs.window(input),
            new FileOrigin(input.length, List.of("a.example", "input"), 0, 0))) {
      assertNotNull(reader.confidence());
      reader.read(
          new InputPiece(0, "input", "input", 0L, InputSplits.FILE_END),
          InputScope.of(conf),
          account,
          sink);
      sink.segments().finish(0);
    } catch (UnreadableException e) {
      assertTrue("no remedy in: " + e.getMessage(), e.getMessage().contains("; "));
      account.setFormat(InputFile.SKIPPED);
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(allocated + " bytes", allocated < BYTES_EACH);
    return account.toRecord().getFormat();
  }

  /**
   * Each layer is sometimes mutated before the next is put round it, so that faults get past
   * checksums and lengths.
   */
  private static String input(Random random) throws IOException {
    String content =
        random.nextBoolean()
            ? mutate(random, TEXTS.get(random.nextInt(TEXTS.size())))
            : perhaps(random, records(random));
    String dictionary = Warcs.page(A, HTML);
    return switch (random.nextInt(12)) {
      case 0, 1 -> packed(random, Warcs.gzip(content, content));
      case 2 ->
          packed(
              random,
              Warcs.dictionaryFrame(dictionary)
                  + Warcs.zstd(Warcs.bytes(dictionary), content, content));
      case 3 ->
          perhaps(
              random,
              Warcs.zip(
                  "inner.wacz",
                  perhaps(random, Warcs.zip("archive/data", content, random.nextBoolean())),
                  random.nextBoolean()));
      default -> content;
    };
  }

  private static String records(Random random) throws IOException {
    String html = perhaps(random, HTML);
    String block =
        perhaps(
            random,
            switch (random.nextInt(5)) {
              case 0 ->
                  Warcs.http(
                      "Transfer-Encoding: chunked\r\n",
                      Integer.toHexString(html.length()) + "\r\n" + html + "\r\n0\r\n\r\n");
              case 1 -> Warcs.http("Content-Encoding: br, deflate, gzip\r\n", Warcs.gzip(html));
              case 2 -> Warcs.http("Content-Encoding: zstd\r\n", Warcs.zstd(new byte[0], html));
              case 3 ->
                  "HTTP/1.1 301 Moved\r\nLocation: http://[::1]:8/\u00d6?x\r\nRefresh: 0; url='x'\r\n\r\n";
              default ->
                  "HTTP/1.1 206 OK\r\nContent-Range: bytes 0-9/10\r\nContent-Length: 10\r\nX-Robots-Tag: bot: none, max-snippet:1\r\n\r\n"
                      + html;
            });
    return switch (random.nextInt(5)) {
      case 0 -> Warcs.arc(A, block).repeat(2);
      case 1 ->
          Warcs.record(
              "metadata",
              A,
              Warcs.DATE,
              "Content-Type: application/json\r\n",
              perhaps(
                  random,
                  "{\"Envelope\":{\"WARC-Header-Metadata\":{\"WARC-Type\":\"response\",\"WARC-Target-URI\":\""
                      + A
                      + "\"},\"Payload-Metadata\":{\"HTTP-Response-Metadata\":{\"Response-Message\":{\"Status\":200},\"Headers\":{\"Content-Type\":\"text/html\"},\"HTML-Metadata\":{\"Links\":[{\"path\":\"A@/href\",\"url\":\"x\"}]}}}}}"));
      case 2 ->
          Warcs.record(
                  "response",
                  A,
                  Warcs.DATE,
                  "WARC-Record-ID: <1>\r\nWARC-Segment-Number: 1\r\n",
                  block)
              + Warcs.record(
                  "continuation",
                  A,
                  Warcs.DATE,
                  "WARC-Segment-Origin-ID: <1>\r\nWARC-Segment-Number: 2\r\nWARC-Segment-Total-Length: 9\r\n",
                  html);
      default ->
          Warcs.record("request", A, Warcs.DATE, "", "POST / HTTP/1.1\r\n\r\n")
              + Warcs.response(A, block)
              + Warcs.record(
                  "revisit",
                  A,
                  Warcs.DATE,
                  "WARC-Refers-To-Date: 2009-01-01T00:00:00+01:00\r\n",
                  block);
    };
  }

  private static String perhaps(Random random, String text) {
    return random.nextBoolean() ? mutate(random, text) : text;
  }

  /**
   * With no long runs: ten thousand copies of a frame are a sound file of many millions of rows.
   */
  private static String packed(Random random, String frames) {
    return random.nextBoolean() ? mutate(random, frames, 3) : frames;
  }

  private static String mutate(Random random, String original) {
    return mutate(random, original, 10_000);
  }

  private static String mutate(Random random, String original, int longRun) {
    StringBuilder text = new StringBuilder(original);
    for (int left = 1 + random.nextInt(4); left > 0 && !text.isEmpty(); left--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 4 : 40));
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(8)) {
        case 0, 1 -> text.setCharAt(at, (char) random.nextInt(256));
        case 2 -> text.delete(at, random.nextInt(4) == 0 ? text.length() : end);
        case 3, 4 -> text.insert(at, token);
        case 5 -> text.replace(at, end, token);
        case 6 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        // Long runs find recursion, and work that grows with the square.
        default ->
            text.insert(
                at,
                (random.nextBoolean() ? token : text.substring(at, end))
                    .repeat(random.nextInt(10) == 0 ? longRun : 3));
      }
    }
    return text.toString();
  }
}
