package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import linkshed.avro.InputAccount;
import linkshed.avro.PieceSpan;
import linkshed.internal.formats.archive.Archive;
import linkshed.internal.formats.archive.CaptureReader;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import org.apache.hadoop.conf.Configuration;
import org.junit.Test;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcResponse;

/** Cuts, corrupts and splits generated archives at random places. */
public class DamageTest {
  private static final int RECORDS = 12;

  private enum Packing {
    PLAIN,
    BY_RECORD,
    WHOLE
  }

  /** The ends are those of the records in the file, where the packing lets them be known. */
  private record Crawl(String content, List<String> urls, List<Integer> ends) {}

  private record Result(List<String> urls, InputAccount account, List<PieceSpan> spans) {}

  private static Crawl crawl(Random random, boolean arc, Packing packing) throws IOException {
    StringBuilder content = new StringBuilder();
    List<String> urls = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    for (int i = 0; i < RECORDS; i++) {
      urls.add("http://site.example/" + i);
      int words = random.nextInt(6) == 0 ? 6000 : 1 + random.nextInt(200);
      String html =
          random
              .ints(words)
              .mapToObj(Integer::toHexString)
              .collect(Collectors.joining(random.nextBoolean() ? " " : "\n"));
      String record =
          arc ? Warcs.arc(urls.get(i), Warcs.http("", html)) : Warcs.page(urls.get(i), html);
      ends.add(content.append(packing == Packing.BY_RECORD ? Warcs.gzip(record) : record).length());
    }
    return new Crawl(
        packing == Packing.WHOLE ? Warcs.gzip(content.toString()) : content.toString(), urls, ends);
  }

  @Test(timeout = 300_000)
  public void damageCostsOnlyTheRecordsThatItTouches() throws Exception {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed * 7919L);
      Packing packing = seed % 4 < 2 ? Packing.BY_RECORD : Packing.PLAIN;
      Crawl crawl = crawl(random, seed % 2 == 0, packing);
      int hit = random.nextInt(RECORDS);
      int first = hit == 0 ? 0 : crawl.ends.get(hit - 1);
      int start = first + random.nextInt(random.nextBoolean() ? 40 : crawl.ends.get(hit) - first);
      int end =
          Math.min(
              crawl.content.length(), start + 1 + random.nextInt(random.nextBoolean() ? 3 : 300));
      byte[] noise = new byte[random.nextBoolean() ? end - start : 0];
      random.nextBytes(noise);
      end = random.nextInt(5) == 0 && hit > 0 ? crawl.content.length() : end;
      String damaged =
          crawl.content.substring(0, start) + Warcs.latin(noise) + crawl.content.substring(end);

      Result result = read(damaged, Integer.MAX_VALUE);
      for (int i = 0; i < RECORDS; i++) {
        boolean after = i > 0 && crawl.ends.get(i - 1) > end;
        if (crawl.ends.get(i) <= start
            || (after && packing == Packing.BY_RECORD)
            || (after && i > hit + 2)) {
          assertTrue(
              "seed " + seed + " lost " + i + " " + result.account,
              result.urls.contains(crawl.urls.get(i)));
        }
      }
      if (packing == Packing.BY_RECORD && result.urls.size() < RECORDS && start > first) {
        assertTrue("seed " + seed, result.account.getDamagedRecords() > 0);
      }
      Result split = read(damaged, 500 + random.nextInt(20_000));
      if (InputSplits.misread(split.spans).isEmpty()) {
        assertEquals("seed " + seed, result.urls, split.urls);
        assertEquals("seed " + seed, result.account, split.account);
      }
    }
  }

  @Test(timeout = 300_000)
  public void aFileGzippedWholeKeepsWhatCanBeInflated() throws Exception {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed * 7919L);
      Crawl crawl = crawl(random, seed % 2 == 0, Packing.WHOLE);
      int cut = 400 + random.nextInt(crawl.content.length() - 420);
      byte[] inflated = new byte[1 << 20];
      var inflater = new Inflater(true);
      inflater.setInput(Warcs.bytes(crawl.content.substring(10, cut)));
      int length = inflater.inflate(inflated);
      inflater.end();
      int whole = (int) crawl.ends.stream().filter(end -> end < length).count();
      for (String rest : List.of("", "\u00ff\u00ff\u00ff" + crawl.content.substring(cut + 3))) {
        Result result = read(crawl.content.substring(0, cut) + rest, Integer.MAX_VALUE);
        assertEquals("seed " + seed, crawl.urls.subList(0, whole), result.urls.subList(0, whole));
        assertTrue(result.account.getDamagedRecords() > 0);
      }
    }
  }

  @Test
  public void anyCutOfASoundFileGivesWhatJwarcReads() throws Exception {
    Random random = new Random(1);
    for (Packing packing : Packing.values()) {
      String content = crawl(random, false, packing).content;
      List<String> expected = new ArrayList<>();
      try (WarcReader reader =
          new WarcReader(
              packing == Packing.WHOLE
                  ? new GZIPInputStream(new ByteArrayInputStream(Warcs.bytes(content)))
                  : new ByteArrayInputStream(Warcs.bytes(content)))) {
        reader.forEach(record -> expected.add(((WarcResponse) record).target()));
      }
      for (int size : new int[] {97, 1000, 30_000}) {
        Result split = read(content, size);
        assertEquals(expected, split.urls);
        assertEquals(Set.of(), InputSplits.misread(split.spans));
        assertEquals(0, split.account.getDamagedRecords());
      }
    }
  }

  private static Result read(String content, int pieceSize) throws Exception {
    FileStatistics account = new FileStatistics("input", false);
    MemorySink sink = new MemorySink();
    InputScope all = InputScope.of(new Configuration(false));
    byte[] bytes = Warcs.bytes(content);
    Archive archive = Archive.detect(Warcs.window(bytes)).orElseThrow();
    List<PieceSpan> spans = new ArrayList<>();
    for (long start = 0; start < bytes.length; start += pieceSize) {
      Archive.Span span =
          archive.read(
              Warcs.window(bytes), start, start + pieceSize, new CaptureReader(all, account, sink));
      spans.add(new PieceSpan("input", start, start + pieceSize, span.first(), span.next()));
    }
    return new Result(sink.urls(), account.toRecord(), spans);
  }
}
