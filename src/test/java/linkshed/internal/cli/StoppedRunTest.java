package linkshed.internal.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import linkshed.internal.engine.job.CopyingFileSystem;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterRun;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.apache.hadoop.fs.Path;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Copies the output folder as it stands before each change that a run makes on an object store,
 * which is what a kill there would leave, and repeats the command on each copy. By default only a
 * few evenly spaced copies are tried; {@code -Dstops=all} tries all, in some minutes.
 */
public class StoppedRunTest {
  private static final int USUAL_STOPS = 5;
  private static final List<String> TABLES =
      List.of(
          "inputs.tsv",
          "pagerank.tsv",
          "scores.tsv",
          "communities.tsv",
          "summary.json",
          "graph.gexf");

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @After
  public void reset() {
    CopyingFileSystem.reset();
  }

  @Test
  public void aRunStoppedAtAnyCommitPointIsRepeatedToTheSameBytes() throws IOException {
    File out = new File(temp.getRoot(), "out");
    List<Object> words =
        command("run", OtterRun.crawl(temp), "--query", "otter", "-o", CopyingFileSystem.path(out));
    List<Snapshot> stops = stops(out, words);
    Snapshot expected = Snapshot.of(out).only(TABLES);
    assertTrue(stops.size() > 200);
    for (Snapshot stop : chosen(stops)) {
      stop.restore(out);
      Run.ok(words.toArray());
      assertEquals(stop.toString(), expected, Snapshot.of(out).only(TABLES));
    }
  }

  /** Two blocks, and more iterations than are kept, in place of an earlier result. */
  @Test
  public void soAreChainedIterationsThatReplaceAResult() throws IOException {
    File out = new File(temp.getRoot(), "out");
    Path path = CopyingFileSystem.path(out);
    Run.ok(
        command(
                "ingest",
                Graphs.edgeList(temp, "a b", "a c", "b c", "c a", "d c"),
                "--partitions",
                2,
                "-o",
                path)
            .toArray());
    Run.ok(command("pagerank", path, "--max-iterations", 1).toArray());
    CopyingFileSystem.copyAllFirst(true);
    List<Object> words = command("pagerank", path, "--max-iterations", 3, "--sweeps", 0);
    List<Snapshot> stops = stops(out, words);
    Snapshot expected = Snapshot.of(out).only(List.of("pagerank.tsv"));
    for (Snapshot stop : chosen(stops)) {
      stop.restore(out);
      Run.ok(words.toArray());
      assertEquals(stop.toString(), expected, Snapshot.of(out).only(List.of("pagerank.tsv")));
    }
  }

  @Test
  public void aStoppedAdditionLosesNeitherTheOldCollectionNorTheNew() throws IOException {
    File out = new File(temp.getRoot(), "out");
    Path path = CopyingFileSystem.path(out);
    Run.ok(command("ingest", Graphs.edgeList(temp, "a b", "b c"), "-o", path).toArray());
    Run.ok(command("pagerank", path).toArray());
    Snapshot before = Snapshot.of(out).only(List.of("inputs.tsv", "pagerank.tsv"));
    List<Object> words = command("ingest", Graphs.edgeList(temp, "c d"), "-o", path, "--add");
    for (Snapshot stop : chosen(stops(out, words))) {
      stop.restore(out);
      Run.ok(words.toArray());
      assertEquals(stop.toString(), List.of("a b 1", "b c 1", "c d 1"), Outputs.links(out));
      assertEquals(List.of("a b 1", "b c 1"), Outputs.links(new File(out, "earlier/1")));
      assertEquals(
          before,
          Snapshot.of(new File(out, "earlier/1")).only(List.of("inputs.tsv", "pagerank.tsv")));
    }
  }

  @Test
  public void aJobIsNotCommittedOnceAnotherRunHasTakenOver() throws IOException {
    File out = temp.newFolder();
    CopyingFileSystem.watch(
        path -> {
          if (path.toString().contains("_attempt-")) {
            Files.writeString(new File(out, "_work/lock").toPath(), "another 1");
          }
        });
    Run run =
        Run.of(
            command("ingest", Graphs.edgeList(temp, "a b"), "-o", CopyingFileSystem.path(out))
                .toArray());
    assertTrue(run.err(), run.exit() == 1 && run.err().contains("another run has taken over"));
    assertFalse(Snapshot.of(out).toString().contains("_job.json"));
  }

  private static List<Object> command(Object... words) {
    List<Object> command = new ArrayList<>(List.of(words));
    CopyingFileSystem.settings().forEach((key, value) -> command.add("-D" + key + "=" + value));
    // A copy must not race with another task.
    command.addAll(
        List.of(
            "-Dmapreduce.local.map.tasks.maximum=1", "-Dmapreduce.local.reduce.tasks.maximum=1"));
    return command;
  }

  /** Runs a command, and gives each state that it passes through. */
  private static List<Snapshot> stops(File out, List<Object> words) {
    Set<Snapshot> stops = new LinkedHashSet<>();
    CopyingFileSystem.watch(
        path -> {
          // No run reads another's attempt, and a dead run's lease only makes the next one wait.
          if (!path.toString().contains("_attempt-") && !path.getName().equals("lock")) {
            stops.add(
                Snapshot.of(out)
                    .without(name -> name.contains("_attempt-") || name.equals("_work/lock")));
          }
        });
    Run.ok(words.toArray());
    CopyingFileSystem.watch(path -> {});
    return List.copyOf(stops);
  }

  private static List<Snapshot> chosen(List<Snapshot> stops) {
    if ("all".equals(System.getProperty("stops"))) {
      System.out.println("Trying " + stops.size() + " stops");
      return stops;
    }
    return IntStream.rangeClosed(1, USUAL_STOPS)
        .mapToObj(i -> stops.get(i * stops.size() / (USUAL_STOPS + 1)))
        .toList();
  }
}
