package linkshed.internal.engine.sharing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import linkshed.avro.NodeName;
import linkshed.internal.engine.job.JobLauncher;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobOwner;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.testing.Tasks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SharedJobsTest {
  private static final String WORD = "linkshed.task.word";

  private enum Seen {
    GROUPS
  }

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final Configuration conf = Tasks.conf();

  /**
   * Sends the word and its task's number to reducers 0 and 2 in reverse, or with no reducers writes
   * them.
   */
  static final class Sender
      extends Mapper<IntWritable, NullWritable, Writable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      String word = context.getConfiguration().get(WORD);
      if (word.equals("fail")) {
        throw new IOException("as asked");
      }
      Writable key =
          context.getNumReduceTasks() == 0
              ? new Text("out")
              : context.getMapOutputKeyClass() == Text.class
                  ? new Text("x".repeat(9 - task.get()) + task)
                  : ShuffleKey.to(task.get() % 2 * 2, 9 - task.get());
      context.write(key, new AvroValue<>(new NodeName(word + task)));
    }
  }

  /** Writes a line for each group, and a last one even if it had none. */
  static final class Joiner
      extends Reducer<Writable, AvroValue<NodeName>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(Writable key, Iterable<AvroValue<NodeName>> values, Context context)
        throws IOException, InterruptedException {
      StringBuilder line = new StringBuilder();
      values.forEach(value -> line.append(value.datum().getName()));
      Records.emit(context, "out", new NodeName(line.toString()));
      context.getCounter(Seen.GROUPS).increment(1);
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      Records.emit(
          context, "out", new NodeName("end " + context.getTaskAttemptID().getTaskID().getId()));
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
                        () -> run(shared, "fail", results, job -> job),
                        () -> run(shared, "b", results, job -> job))));
    assertTrue(failure.toString(), String.valueOf(failure.getCause()).contains("as asked"));
    assertEquals(Map.of(), results);
  }

  private SharedJobs shared() throws IOException {
    return new SharedJobs(conf, Terminal.silent(), new Path(temporary.newFolder().toURI()));
  }

  private List<SharedJobs.Chain> chains(JobLauncher launcher, Map<String, List<String>> results) {
    UnaryOperator<JobPlan<?>> routed =
        job -> job.shuffleToBlocks(NodeName.getClassSchema()).reduce(Joiner.class, 3);
    return List.of(
        () -> run(launcher, "a", results, routed),
        () -> {},
        () ->
            run(
                launcher,
                "b",
                results,
                job -> job.shuffle(Text.class, NodeName.getClassSchema()).reduce(Joiner.class, 2)),
        () -> {
          run(launcher, "c", results, job -> job);
          run(launcher, "d", results, routed);
        });
  }

  private void run(
      JobLauncher launcher,
      String word,
      Map<String, List<String>> results,
      UnaryOperator<JobPlan<?>> shuffle)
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
    JobOutput output =
        shuffle
            .apply(
                new JobPlan<>(
                        conf,
                        "test/" + word,
                        new NoParameters(),
                        new Path(new Path(temporary.newFolder().toURI()), "job"),
                        owner)
                    .tasks(5)
                    .set(WORD, word)
                    .map(Sender.class))
            .run();
    results.put(
        word,
        Stream.concat(
                Records.readAll(conf, output.folder(), "out", NodeName.class).stream()
                    .map(NodeName::getName),
                Stream.of(output.counters().toString()))
            .toList());
  }
}
