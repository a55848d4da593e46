package linkshed.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import linkshed.internal.engine.job.CopyingFileSystem;
import linkshed.internal.engine.job.FailingFileSystem;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CliTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private File links;
  private File out;

  @Before
  public void writeLinks() throws IOException {
    links = Graphs.edgeList(temp, "a b", "a c", "b c", "c a", "d c");
    out = new File(temp.getRoot(), "out");
  }

  @After
  public void mend() {
    FailingFileSystem.mend();
  }

  @Test
  public void aWrongCallGetsOneLineAndWritesNothing() {
    assertSays("no command", Run.refused());
    assertSays("unknown command 'runn'", Run.refused("runn"));
    assertSays("needs INPUT", Run.refused("run", "-o", out));
    assertSays("-o out", Run.refused("run", links));
    assertSays("--qurey", Run.refused("run", links, "-o", out, "--qurey", "x"));
    assertSays("one of focused, phits", Run.refused("run", links, "-o", out, "--ranker", "best"));
    assertSays("whole number", Run.refused("run", links, "-o", out, "--partitions", "0"));
    assertSays("number from 0 to 1", Run.refused("run", links, "-o", out, "--tolerance", "NaN"));
    assertSays("linkshed.rankr", Run.refused("run", links, "-o", out, "-D", "linkshed.rankr=hits"));
    assertSays("-conf", Run.refused("run", links, "-o", out, "-conf", "missing.xml"));
    assertSays("belongs to run and topic", Run.refused("rank", out, "--query", "x"));
    assertSays("missing.warc", Run.refused("run", "missing.warc", "-o", out));
    assertSays(
        "connector",
        Run.refused(
            "run", "absent:///crawl", "-o", out, "-Dfs.absent.impl=org.apache.hadoop.fs.Absent"));
    assertSays("no such folder", Run.refused("rank", out));
    assertFalse(out.exists());
  }

  @Test
  public void helpListsEachOptionWithItsDefault() {
    assertSays("linkshed evaluate", Run.ok("--help").out());
    assertSays("(default: 200)", Run.ok("rank", "--help").out());
  }

  @Test
  public void aFileNameMayHoldATimeOfDay() throws IOException {
    File folder = temp.newFolder();
    Files.copy(links.toPath(), folder.toPath().resolve("links-10:30.tsv"));
    Run.ok("ingest", folder, "-o", out);
    assertEquals(5, Outputs.links(out).size());
  }

  @Test
  public void aForeignFolderIsLeftAlone() throws IOException {
    assertSays("did not write it", Run.refused("run", links, "-o", temp.getRoot()));
    assertSays("did not write it", Run.refused("run", links, "-o", links));
    assertEquals(List.of(links), List.of(temp.getRoot().listFiles()));
  }

  @Test
  public void aFolderThatAClustersTasksCannotReachIsRefused() {
    // No client exists for this framework, so nothing could be submitted.
    String line =
        Run.refused(
            "run",
            "file:" + links,
            "-o",
            "file://" + out,
            "-Dmapreduce.framework.name=elsewhere",
            "-Dfs.file.impl.disable.cache=true",
            "-Dfs.copying.impl=" + CopyingFileSystem.class.getName(),
            "-fs",
            "copying:///");
    assertSays("the cluster's tasks cannot reach", line);
    assertFalse(out.exists());
  }

  @Test
  public void anOldJavaIsKnownByItsVersion() {
    assertEquals(
        List.of("1.8", "11"),
        Stream.of("1.8", "11", "17", "21").filter(JavaCheck::isTooOld).toList());
  }

  @Test
  public void theAdviceOnMemoryNamesTheVariableThatWorks() {
    String command = System.getProperty("sun.java.command");
    ByteArrayOutputStream told = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(told, true, UTF_8);
    try {
      for (String main : List.of("linkshed.Linkshed run", "org.apache.hadoop.util.RunJar x.jar")) {
        System.setProperty("sun.java.command", main);
        Failures.explain(new OutOfMemoryError(), new Terminal(stream, stream));
      }
    } finally {
      System.setProperty("sun.java.command", command);
    }
    assertTrue(told.toString(UTF_8).matches(".*LINKSHED_OPTS.*\\n.*HADOOP_CLIENT_OPTS.*\\n"));
  }

  @Test
  public void aNewerFormatIsRefused() throws IOException {
    Run.ok("ingest", links, "-o", out);
    Files.writeString(
        new File(out, "manifest.json").toPath(),
        "{\"format\": \"linkshed\", \"format_version\": 99}");
    assertSays("newer linkshed", Run.refused("pagerank", out));
  }

  @Test
  public void aChangeRedoesOnlyTheStagesThatItAffects() throws IOException {
    Run.ok("run", links, "-o", out, "--communities", "none");
    assertEquals(
        List.of("ingest", "graph", "pagerank"),
        skipped(Run.ok("run", links, "-o", out, "--communities", "none", "--ranker", "hits")));
    Files.writeString(links.toPath(), "e\ta\n", StandardOpenOption.APPEND);
    assertEquals(List.of(), skipped(Run.ok("run", links, "-o", out, "--communities", "none")));
    assertEquals(5, Outputs.table(out, "scores.tsv").size());
  }

  @Test
  public void aStageNamesTheEarliestOneThatIsMissingOrOutOfDate() {
    Run.ok("ingest", links, "-o", out);
    assertSays("'linkshed pagerank", Run.refused("topic", out));
    Run.ok("pagerank", out);
    Run.ok("topic", out);
    Run.ok("pagerank", out, "--tolerance", "0.01");
    assertSays("topic stage is out of date", Run.refused("rank", out));
  }

  @Test
  public void anEarlierFolderLendsItsGraphAndSettings() throws IOException {
    Run.ok("ingest", links, "-o", out, "--partitions", 2);
    Files.delete(links.toPath());
    File second = new File(temp.getRoot(), "odd [name], $x");
    assertSays(
        "graph        borrowed",
        Run.ok("run", out, "-o", second, "--communities", "none", "--max-iterations", 2).err());
    assertEquals("c", Outputs.table(second, "scores.tsv").get(0).get("page"));
    assertEquals(Outputs.table(out, "inputs.tsv"), Outputs.table(second, "inputs.tsv"));
    assertTrue(out.renameTo(new File(temp.getRoot(), "moved")));
    assertSays("has moved or changed", Run.refused("rank", second));
  }

  @Test
  public void aFullDiskKeepsFinishedIterations() throws IOException {
    Run.ok("ingest", links, "-o", out, "--partitions", 2);
    List<Object> words =
        new ArrayList<>(List.of("pagerank", out, "--max-iterations", 4, "--sweeps", 0));
    FailingFileSystem.settings().forEach((key, value) -> words.add("-D" + key + "=" + value));
    FailingFileSystem.failAfter(0, "iteration-3");
    Run failed = Run.of(words.toArray());
    assertEquals(1, failed.exit());
    assertSays("the disk is full", failed.err());
    try (Stream<java.nio.file.Path> files = Files.walk(out.toPath())) {
      assertEquals(
          List.of("iteration-2"),
          files
              .filter(file -> file.endsWith("pagerank-00000.avro"))
              .map(file -> file.getParent().getFileName().toString())
              .toList());
    }

    // Doing a finished iteration again would fail.
    FailingFileSystem.failAfter(0, "jobs/iteration-2/_job");
    Run.ok(words.toArray());
    File straight = temp.newFolder();
    Run.ok("ingest", links, "-o", straight, "--partitions", 2);
    Run.ok("pagerank", straight, "--max-iterations", 4, "--sweeps", 0);
    assertEquals(Outputs.table(straight, "pagerank.tsv"), Outputs.table(out, "pagerank.tsv"));
    assertEquals(Outputs.facts(straight, "pagerank"), Outputs.facts(out, "pagerank"));
  }

  private static List<String> skipped(Run run) {
    return run.err()
        .lines()
        .filter(line -> line.endsWith("up to date"))
        .map(line -> line.split(" ")[0])
        .toList();
  }

  private static void assertSays(String part, String text) {
    assertTrue(text, text.contains(part));
  }
}
