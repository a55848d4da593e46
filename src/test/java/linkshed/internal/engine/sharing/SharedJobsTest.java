package linkshed.internal.engine.sharing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import linkshed.avro.NodeName;
import linkshed.internal.engine.job.JobLauncher;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobOwner;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SharedJobsTest {
  enum Shuffle {
    NONE,
    BY_BLOCK,
    BY_TEXT
  }

  record Parameters(String word, Shuffle shuffle) {}

  private enum Seen {
    GROUPS
  }

  @Rule public final TemporaryFolder temporary = OddFolder.rule();

  private final Configuration conf = Tasks.conf();

  /**
   * Sends the word and its task's number to reducers 0 and 2 in reverse, or with no reducers writes
   * them.
   */
  static final class Sender extends BlockMapper<Parameters> {
    @Override
    protected void map(int task, Parameters parameters, TaskOutput out) throws IOException {
      if (parameters.word().equals("fail")) {
        throw new IOException("as asked");
      }
      NodeName name = new NodeName(parameters.word() + task);
      switch (parameters.shuffle()) {
        case NONE -> out.emit("out", name);
        case BY_TEXT -> out.send(new Text("x".repeat(9 - task) + task), name);
        case BY_BLOCK -> out.send(task % 2 * 2, 9 - task, name);
      }
    }
  }

  /** Writes a line for each group, and a last one even if it had none. */
  static final class Joiner extends KeyedReducer<Parameters, Writable, NodeName> {
    @Override
    protected void reduce(
        Writable key, Iterable<NodeName> names, Parameters parameters, TaskOutput out)
        throws IOException {
      StringBuilder line = new StringBuilder();
      names.forEach(name -> line.append(name.getName()));
      out.emit("out", new NodeName(line.toString()));
      out.count(Seen.GROUPS, 1);
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      out.emit("out", new NodeName("end " + out.task()));
    }
  }

  @Test
  public void eachJobEndsAsItWouldAloneAndTheLongestChainSetsTheirNumber() throws IOException {
    Map<String, List<String>> alone = new ConcurrentHashMap<>();
    for (SharedJobs.Chain chain : chains(JobLauncher.direct(Terminal.silent()), alone)) {
      chain.run();
    }
    assertEquals(
        List.of("a4a2a0", "end 0", "end 1", "a3a1", "end 2", "{GROUPS=2}"), alone.get("a"));
    Map<String, List<String>> together = new ConcurrentHashMap<>();
    SharedJobs shared = shared();
    assertEquals(2, shared.runAll("test", chains(shared, together)));
    assertEquals(alone, together);
  }

  @Test
  public void aFailedTaskEndsEveryChain() throws IOException {
    SharedJobs shared = shared();
    Map<String, List<String>> results = new ConcurrentHashMap<>();
    IOException failure =
        assertThrows(
            IOException.class,
            () ->
                shared.runAll(
                    "test",
                    List.of(
                        () -> run(shared, "fail", results, Shuffle.NONE),
                        () -> run(shared, "b", results, Shuffle.NONE))));
    assertTrue(failure.toString(), String.valueOf(failure.getCause()).contains("as asked"));
    assertEquals(Map.of(), results);
  }

  private SharedJobs shared() throws IOException {
    return new SharedJobs(conf, Terminal.silent(), new Path(temporary.newFolder().toURI()));
  }

  private List<SharedJobs.Chain> chains(JobLauncher launcher, Map<String, List<String>> results) {

    return List.of(
        () -> run(launcher, "a", results, Shuffle.BY_BLOCK),
        () -> {},
        () -> run(launcher, "b", results, Shuffle.BY_TEXT),
        () -> {
          run(launcher, "c", results, Shuffle.NONE);
          run(launcher, "d", results, Shuffle.BY_BLOCK);
        });
  }

  private void run(
      JobLauncher launcher, String word, Map<String, List<String>> results, Shuffle shuffle)
      throws IOException {
    JobOwner owner =
        new JobOwner() {
          @Override
          public Terminal terminal() {
            return Terminal.silent();
          }

          @Override
          public JobLauncher launcher() {
            return launcher;
          }
        };
    Path folder = new Path(new Path(temporary.newFolder().toURI()), "job");
    var job =
        new JobPlan<>(conf, "test/" + word, new Parameters(word, shuffle), folder, owner)
            .tasks(5)
            .map(Sender.class);
    if (shuffle == Shuffle.BY_BLOCK) {
      job.shuffleToBlocks(NodeName.getClassSchema()).reduce(Joiner.class, 3);
    } else if (shuffle == Shuffle.BY_TEXT) {
      job.shuffle(Text.class, NodeName.getClassSchema()).reduce(Joiner.class, 2);
    }
    JobOutput output = job.run();
    results.put(
        word,
        Stream.concat(
                output.set("out", NodeName.class).readAll().stream().map(NodeName::getName),
                Stream.of(output.counters().toString()))
            .toList());
  }
}
