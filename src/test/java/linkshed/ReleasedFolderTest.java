package linkshed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Opens a folder that linkshed 0.1.0 (commit c4519e7) wrote with {@code run river.warc --query
 * river} and {@code index}. The crawl, six pages on otters and six on herons, is gone.
 */
public class ReleasedFolderTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private File old;

  @Before
  public void unpack() throws IOException {
    old = unpack(1);
  }

  private File unpack(int format) throws IOException {
    File folder = temp.newFolder();
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("/released/format-" + format + ".zip"))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        File file = new File(folder, entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(file.toPath());
        } else {
          Files.copy(zip, file.toPath());
        }
      }
    }
    return folder;
  }

  @Test
  public void itsIndexIsSearchedByCommunity() {
    String hits = Run.ok("search", old, "spraint").out();
    assertTrue(hits, hits.contains("http://otter4.example/") && hits.contains("Community "));
    assertFalse(hits, hits.contains("heron"));
  }

  /**
   * Commit d8a7f8b wrote this one, with {@code --query otter}, from two German pages and an English
   * one.
   */
  @Test
  public void formatTwosIndexIsBuiltAgainOnceAndThenKnowsLanguages() throws IOException {
    File second = unpack(2);
    List<Map<String, String>> scores = Outputs.table(second, "scores.tsv");
    Run links = Run.ok("links", unpack(2), "fluss.example");
    assertTrue(links.out(), links.out().contains("http://partei.example/"));
    Run first = Run.ok("search", second, "Wald lang:de");
    assertTrue(first.out(), first.out().contains("http://partei.example/"));
    assertTrue(first.err(), first.err().contains("only a new ingest"));
    assertEquals("", Run.ok("search", second, "Fluss").err());
    Run.ok("report", second);
    assertEquals(scores, Outputs.table(second, "scores.tsv"));
  }

  @Test
  public void itsReportIsWrittenAgainFromTheSameResults() throws IOException {
    List<String> before = results();
    Files.delete(new File(old, "report.html").toPath());
    Run.ok("report", old, "--graphml");
    assertTrue(
        Files.readString(new File(old, "manifest.json").toPath()).contains("linkshed_version"));
    assertEquals(before, results());
    assertEquals(2, Outputs.summary(old).get("communities").size());
    assertTrue(Files.readString(new File(old, "report.html").toPath()).contains("Heron watch 3"));
    assertTrue(Files.readString(new File(old, "graph.graphml").toPath()).contains("otter5"));
  }

  @Test
  public void aCutFileIsNoticedThoughTheFormatHasNoInventory() throws IOException {
    File scores = new File(old, "rank/scores-00000.avro");
    Files.write(
        scores.toPath(),
        Arrays.copyOf(Files.readAllBytes(scores.toPath()), (int) scores.length() - 40));
    assertTrue(Run.refused("report", old).contains("rank/scores-00000.avro is cut off"));
  }

  @Test
  public void addingToItIsRefusedBeforeAnythingChanges() throws IOException {
    String before = Files.readString(new File(old, "manifest.json").toPath());
    assertTrue(
        Run.refused("ingest", "sample-input", "-o", old, "--add").contains("nothing was changed"));
    assertEquals(before, Files.readString(new File(old, "manifest.json").toPath()));
  }

  @Test
  public void itsPagesAreExported() throws IOException {
    File pages = new File(temp.getRoot(), "pages.jsonl");
    Run.ok("export", old, "pages", "-o", pages);
    List<String> rows = Files.readAllLines(pages.toPath());
    assertEquals(12, rows.size());
    assertTrue(rows.stream().anyMatch(row -> row.contains("Spraint marks the bank.")));
  }

  @Test
  public void aNewQueryBorrowsIt() throws IOException {
    File herons = temp.newFolder();
    String progress = Run.ok("run", old, "--query", "heron", "-o", herons).err();
    assertTrue(progress, progress.contains("borrowed from"));
    for (Map<String, String> row : Outputs.table(herons, "scores.tsv").subList(0, 3)) {
      assertTrue(row.toString(), row.get("page").startsWith("http://heron"));
    }
    assertEquals(12, Outputs.table(herons, "pagerank.tsv").size());
  }

  @Test
  public void itsCommunitiesAreEvaluated() throws IOException {
    File truth = temp.newFile();
    Files.write(
        truth.toPath(),
        Outputs.table(old, "scores.tsv").stream()
            .map(row -> row.get("page") + "\t" + row.get("title").split(" ")[0])
            .toList());
    String measures = Run.ok("evaluate", old, "--truth", truth).out();
    assertTrue(measures, measures.matches("(?s).*\nf1 +1.000\n.*"));
  }

  /** The released columns of both tables; later versions may add more. */
  private List<String> results() throws IOException {
    return List.of(columns("scores.tsv", 6), columns("communities.tsv", 3));
  }

  private String columns(String table, int count) throws IOException {
    return Outputs.table(old, table).stream()
        .map(row -> row.values().stream().limit(count).toList())
        .toList()
        .toString();
  }
}
