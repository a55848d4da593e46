package linkshed.internal.engine.stage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import linkshed.internal.engine.job.CopyingFileSystem;
import linkshed.internal.engine.job.FailingFileSystem;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class WorkspaceTest {
  private static final Option<String> WORD = Option.text("word", "TEXT", "");
  private static final Terminal QUIET = Terminal.silent();

  private static final OutputType<StageResult> FIRST =
      new OutputType<>("first", "first", (result, earlier) -> result);
  private static final OutputType<StageResult> SECOND =
      new OutputType<>("second", "second", (result, earlier) -> result);

  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private final List<String> ran = new ArrayList<>();
  private int revision = 1;
  private String input = "as it was";

  /** Publishes the word as NAME.txt. The second stage refuses the word "bad". */
  private final class Echo implements Stage {
    private final String name;

    Echo(String name) {
      this.name = name;
    }

    @Override
    public OutputType<?> output() {
      return name.equals("first") ? FIRST : SECOND;
    }

    @Override
    public int revision() {
      return revision;
    }

    @Override
    public List<OutputType<?>> reads() {
      return name.equals("first") ? List.of() : List.of(FIRST);
    }

    @Override
    public List<String> inputs(Configuration conf) {
      return List.of(input);
    }

    @Override
    public List<Option<?>> options() {
      return List.of(WORD);
    }

    @Override
    public void run(StageRun run) throws IOException {
      ran.add(name);
      assertThrows(IllegalStateException.class, () -> run.read(SECOND));
      if (name.equals("second") && WORD.get(run.conf()).equals("bad")) {
        throw new UsageException("bad");
      }
      try (OutputStream out = run.publish(name + ".txt")) {
        out.write(WORD.get(run.conf()).getBytes(UTF_8));
      }
    }
  }

  @After
  public void mend() {
    CopyingFileSystem.reset();
    FailingFileSystem.mend();
  }

  @Test
  public void aStopAtAnyChangeIsRepairedByTheSameCommand() throws IOException {
    for (boolean overEarlierResults : new boolean[] {false, true}) {
      int changes = 0;
      for (boolean stopped = true; stopped; changes++) {
        File folder = new File(temp.newFolder(), "out");
        if (overEarlierResults) {
          run(folder, "old");
        }
        FailingFileSystem.failAfter(changes, "");
        try {
          run(folder, "new");
          stopped = false;
        } catch (IOException e) {
          assertFalse(
              "old and new files together", published(folder).containsAll(List.of("old", "new")));
        }
        FailingFileSystem.mend();
        run(folder, "new");
        assertEquals(List.of("new", "new"), published(folder));
        assertEquals(List.of("lock"), List.of(new File(folder, "_work").list()));
      }
      assertTrue(changes > 15);
    }
  }

  @Test
  public void aRefusedCommandLeavesEarlierResultsAndKeepsItsFinishedStages() throws IOException {
    File folder = temp.newFolder();
    run(folder, "old");
    assertThrows(UsageException.class, () -> run(folder, "bad"));
    assertThrows(UsageException.class, () -> run(folder, "bad"));
    assertEquals(List.of("old", "old"), published(folder));
    run(folder, "old");
    assertEquals(List.of("first", "second", "first", "second", "second"), ran);
  }

  @Test
  public void aDeletedFileComesBackWithoutWork() throws IOException {
    File folder = temp.newFolder();
    run(folder, "word");
    Files.delete(new File(folder, "first.txt").toPath());
    run(folder, "word");
    assertEquals(List.of("word", "word"), published(folder));
    assertEquals(2, ran.size());
  }

  @Test
  public void aNewRevisionRedoesAStage() throws IOException {
    File folder = temp.newFolder();
    run(folder, "word");
    revision++;
    run(folder, "word");
    run(folder, "word");
    assertEquals(List.of("first", "second", "first", "second"), ran);
  }

  @Test
  public void anEarlierRevisionIsBorrowedOnlyOnceItsInputsHaveGone() throws IOException {
    File lender = temp.newFolder();
    run(lender, "word");
    assertFalse(borrowFirst(lender).contains("earlier linkshed"));
    revision++;
    assertTrue(borrowFirst(lender).contains("not borrowed"));
    assertEquals(List.of("first", "second", "first"), ran);
    input = "changed";
    assertTrue(borrowFirst(lender).contains("used as it is"));
    assertEquals(3, ran.size());
  }

  /** Gives what the user is told. */
  private String borrowFirst(File lender) throws IOException {
    Configuration conf = Tasks.conf();
    ByteArrayOutputStream told = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(told, true, UTF_8);
    File folder = temp.newFolder();
    try (Workspace workspace =
        Workspace.create(conf, new Terminal(stream, stream), new Path(folder.toURI()))) {
      workspace.borrowFirst(
          new Echo("first"), OutputFolder.open(conf, new Path(lender.toURI())).read(FIRST));
      workspace.publish();
    }
    assertEquals("word", published(folder).get(0));
    return told.toString(UTF_8);
  }

  @Test
  public void aSecondRunIsKeptOut() throws IOException {
    File folder = temp.newFolder();
    try (Workspace first = Workspace.create(Tasks.conf(), QUIET, new Path(folder.toURI()))) {
      assertTrue(
          assertThrows(UsageException.class, () -> run(folder, "word"))
              .getMessage()
              .contains("in use"));
      first.publish();
    }
    run(folder, "word");
    assertEquals(List.of("word", "word"), published(folder));
  }

  @Test
  public void aStopAtAnyChangeOnAnObjectStoreIsRepairedByTheSameCommand() throws IOException {
    for (int variant = 0; variant < 4; variant++) {
      CopyingFileSystem.copyAllFirst(variant % 2 == 1);
      int changes = 0;
      for (boolean stopped = true; stopped; changes++) {
        File folder = new File(temp.newFolder(), "out");
        if (variant >= 2) {
          runOnStore(folder, "old");
        }
        AtomicInteger left = new AtomicInteger(changes);
        CopyingFileSystem.watch(
            path -> {
              if (left.getAndDecrement() <= 0) {
                throw new IOException("stopped");
              }
            });
        try {
          runOnStore(folder, "new");
          stopped = false;
        } catch (IOException e) {
          assertFalse(
              "old and new files together", published(folder).containsAll(List.of("old", "new")));
        }
        CopyingFileSystem.watch(path -> {});
        // The next run would wait for the lease to lapse.
        Files.deleteIfExists(new File(folder, "_work/lock").toPath());
        runOnStore(folder, "new");
        assertEquals(List.of("new", "new"), published(folder));
        assertEquals(List.of(), List.of(new File(folder, "_work").list()));
      }
      assertTrue(changes > 20);
    }
  }

  @Test
  public void anyOneFailedWriteIsRepairedByTheSameCommand() throws IOException {
    int writes = 0;
    for (boolean failed = true; failed; writes++) {
      File folder = temp.newFolder();
      Path path = new Path("flaky://" + folder);
      Map<String, String> settings = Map.of("fs.flaky.impl", FlakyFileSystem.class.getName());
      FlakyFileSystem.failOnceAfter(-1);
      run(path, settings, "old");
      FlakyFileSystem.failOnceAfter(writes);
      try {
        run(path, settings, "new");
      } catch (IOException e) {
        assertEquals("connection reset", e.getMessage());
        assertTrue("the lease's own write may fail", writes > 0);
        run(path, settings, "new");
      }
      failed = FlakyFileSystem.hasFailed();
      assertEquals(List.of("new", "new"), published(folder));
    }
    assertTrue(writes > 8);
  }

  @Test
  public void aRunThatHasLostItsLeaseBorrowsNothing() throws IOException {
    File lender = temp.newFolder();
    run(lender, "word");
    Configuration conf = Tasks.conf();
    CopyingFileSystem.settings().forEach(conf::set);
    File folder = temp.newFolder();
    StageResult lent = OutputFolder.open(conf, new Path(lender.toURI())).read(FIRST);
    try (Workspace workspace = Workspace.create(conf, QUIET, CopyingFileSystem.path(folder))) {
      Files.writeString(new File(folder, "_work/lock").toPath(), "another 1");
      assertThrows(IOException.class, () -> workspace.borrowFirst(new Echo("first"), lent));
    }
    assertFalse(new File(folder, "first").exists());
  }

  private void runOnStore(File folder, String word) throws IOException {
    run(CopyingFileSystem.path(folder), CopyingFileSystem.settings(), word);
  }

  private void run(File folder, String word) throws IOException {
    run(new Path(folder.toURI()), FailingFileSystem.settings(), word);
  }

  private void run(Path folder, Map<String, String> settings, String word) throws IOException {
    Configuration conf = new Configuration(false);
    settings.forEach(conf::set);
    conf.set(WORD.property(), word);
    try (Workspace workspace = Workspace.create(conf, QUIET, folder)) {
      workspace.run(new Echo("first"));
      workspace.run(new Echo("second"));
      workspace.publish();
    }
  }

  private static List<String> published(File folder) throws IOException {
    List<String> words = new ArrayList<>();
    for (String name : List.of("first.txt", "second.txt")) {
      File file = new File(folder, name);
      words.add(file.exists() ? Files.readString(file.toPath()) : "");
    }
    return words;
  }
}
