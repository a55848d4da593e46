package linkshed.internal.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Deletes or cuts each file of the sample's folder in turn. */
public class DamagedFolderTest {
  private static final List<String> TABLES =
      List.of("inputs.tsv", "pagerank.tsv", "scores.tsv", "communities.tsv", "summary.json");

  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static File out;
  private static Snapshot whole;

  @BeforeClass
  public static void runTheSample() throws IOException {
    out = TEMP.newFolder();
    repeat();
    Run.ok("index", out);
    whole = Snapshot.of(out).without(name -> name.equals("_work/lock"));
  }

  @Before
  public void restore() throws IOException {
    whole.restore(out);
  }

  private static Run repeat() {
    return Run.ok("run", "sample-input", "--query", "jaguar", "-o", out);
  }

  /** Every command gets at a stage through one of these two calls. */
  @Test
  public void noStageOpensWithAnyFileMissingOrCut() throws IOException {
    OutputFolder folder = OutputFolder.open(Tasks.conf(), new Path(out.toURI()));
    List<String> names =
        whole.files().keySet().stream().filter(name -> name.contains("/")).toList();
    assertTrue(names.size() > 40);
    for (String name : names) {
      String stage = name.substring(0, name.indexOf('/'));
      OutputType<StageResult> type = new OutputType<>(stage, stage, (result, earlier) -> result);
      for (boolean cut : new boolean[] {false, true}) {
        if (damage(name, cut)) {
          assertTrue(
              name,
              assertThrows(name, UsageException.class, () -> folder.read(type))
                  .getMessage()
                  .contains(name));
          assertThrows(name, UsageException.class, () -> folder.find(type));
          mend(name);
        }
      }
      assertTrue(folder.find(type).isPresent());
    }
  }

  /** With {@code -Dstops=all}, tries every file. */
  @Test
  public void commandsGiveTheSameAnswerOrRefuse() throws IOException {
    Collection<String> names =
        "all".equals(System.getProperty("stops"))
            ? whole.files().keySet()
            : List.of("graph/links-00000.avro", "rank/_stage.json", "scores.tsv");
    String hits = Run.ok("search", out, "rosettes").out();
    for (String name : names) {
      for (boolean cut : new boolean[] {false, true}) {
        restore();
        if (damage(name, cut) && !name.equals("manifest.json")) {
          Run search = Run.of("search", out, "rosettes");
          assertTrue(
              name + search,
              search.exit() == 0
                  ? search.out().equals(hits)
                  : search.exit() == 2 && search.err().contains(name));
          repeat();
          assertEquals(name, whole.only(TABLES), Snapshot.of(out).only(TABLES));
        }
      }
    }
  }

  @Test
  public void aDamagedStageIsRedoneAndTheUserIsToldWhy() throws IOException {
    damage("rank/scores-00000.avro", true);
    assertTrue(Run.refused("report", out).contains("run 'linkshed rank "));
    String progress = repeat().err();
    assertTrue(
        progress,
        progress.contains("as scores-00000.avro has")
            && progress.contains("topic        up to date"));
  }

  @Test
  public void aDamagedFolderLendsNothingInSilence() throws IOException {
    File borrower = new File(TEMP.getRoot(), "borrower");
    for (String name : List.of("ingest/links-00000.avro", "graph/_stage.json", "manifest.json")) {
      damage(name, false);
      assertTrue(name, Run.refused("run", out, "-o", borrower).contains(name));
      mend(name);
    }
  }

  @Test
  public void aStrayPartIsNoticedButAUsersNoteIsNot() throws IOException {
    Files.writeString(new File(out, "rank/notes.txt").toPath(), "mine");
    Run.ok("report", out);
    Files.copy(
        new File(out, "rank/scores-00000.avro").toPath(),
        new File(out, "rank/scores-00007.avro").toPath());
    assertTrue(Run.refused("report", out).contains("scores-00007.avro does not belong"));
  }

  @Test
  public void theDocumentedGlobMatchesOneSet() throws IOException {
    String glob = "links-[0-9]*.avro";
    assertTrue(Files.readString(Paths.get("docs/files.md")).contains(glob));
    GlobFilter matches = new GlobFilter(glob);
    assertEquals(
        List.of("links-00000.avro"),
        Stream.of(new File(out, "graph").list())
            .filter(name -> matches.accept(new Path(name)))
            .toList());
  }

  /** Deletes a file or cuts it in half, and says whether that changed anything. */
  private static boolean damage(String name, boolean cut) throws IOException {
    byte[] bytes = whole.files().get(name).array();
    if (cut) {
      Files.write(new File(out, name).toPath(), Arrays.copyOf(bytes, bytes.length / 2));
    } else {
      Files.delete(new File(out, name).toPath());
    }
    return !cut || bytes.length > 0;
  }

  private static void mend(String name) throws IOException {
    Files.write(new File(out, name).toPath(), whole.files().get(name).array());
  }
}
