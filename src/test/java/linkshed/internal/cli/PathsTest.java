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
import java.nio.file.Paths;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRConfig;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Every end-to-end test runs in an {@link OddFolder}. These are the cases that the others miss. */
public class PathsTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void aShuffleSpillsInsideItsOutputFolderAndLeavesNoLink() throws IOException {
    Configuration conf = Tasks.conf();
    File out = temp.newFolder();
    File spill;
    try (Workspace workspace = Workspace.create(conf, Terminal.silent(), new Path(out.toURI()))) {
      spill = new File(conf.get(MRConfig.LOCAL_DIR)).getParentFile();
      assertEquals(
          Locations.toFile(workspace.scratch("spill")).getCanonicalFile(),
          spill.getCanonicalFile());
    }
    assertFalse(Files.isSymbolicLink(spill.toPath()));
  }

  @Test
  public void theUsersOwnSpillFolderMayHaveAnyNameThatAListCanHold() throws IOException {
    java.nio.file.Path own = Files.createTempDirectory("own spill #%");
    try {
      Run.ok(
          "ingest",
          Graphs.edgeList(temp, "a b", "b c"),
          "-o",
          temp.newFolder(),
          "--partitions",
          2,
          "-D",
          MRConfig.LOCAL_DIR + "=" + own);
      assertTrue(Files.isDirectory(own.resolve("localRunner")));
    } finally {
      FileUtil.fullyDelete(own.toFile());
    }
  }

  @Test
  public void aColonInARelativeNameIsNoScheme() {
    Path path = Locations.parse("crawl:2009/out");
    assertFalse(Locations.hasScheme(path));
    assertEquals(Paths.get("crawl:2009/out"), Locations.toFile(path).toPath().normalize());
    assertTrue(Locations.hasScheme(Locations.parse("hdfs:/crawl:2009")));
  }

  @Test
  public void aRefusedRunNamesNoLog() throws IOException {
    File out = new File(temp.getRoot(), "out");
    String message = Run.refused("ingest", Graphs.edgeList(temp, "source target"), "-o", out);
    assertFalse(out.exists());
    assertFalse(message, message.contains(".log"));
  }

  @Test
  public void aFailureWhoseFolderWasRemovedNamesALogThatIsThere() throws IOException {
    HadoopLog.capture(false);
    HadoopLog.writeTo(new File(temp.getRoot(), "removed/hadoop.log"));
    ByteArrayOutputStream told = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(told, true, UTF_8);
    Failures.explain(new IllegalStateException("broken"), new Terminal(stream, stream));
    java.nio.file.Path log =
        Paths.get(told.toString(UTF_8).strip().replaceFirst(".*details are in ", ""));
    assertTrue(Files.readString(log).contains("IllegalStateException: broken"));
    Files.delete(log);
  }
}
