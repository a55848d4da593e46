package linkshed.internal.engine.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.progress.ProgressListener;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.StoppedException;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class JobWatchTest {
  private static final CountDownLatch NEVER = new CountDownLatch(1);

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  /** Does three units of work, and then waits to be killed. */
  static final class StuckMapper extends SingleTaskMapper<NoParameters> {
    @Override
    protected void map(NoParameters none, TaskOutput out) throws IOException {
      out.done(3);
      try {
        NEVER.await();
      } catch (InterruptedException e) {
        throw StoppedException.after(e);
      }
    }
  }

  /** Loses the second task's output without a word. */
  static final class LosingFormat extends FileOutputFormat<Object, Object> {
    @Override
    public RecordWriter<Object, Object> getRecordWriter(TaskAttemptContext context) {
      return new NullOutputFormat<>().getRecordWriter(context);
    }

    @Override
    public synchronized OutputCommitter getOutputCommitter(TaskAttemptContext context)
        throws IOException {
      return new FileOutputCommitter(getOutputPath(context), context) {
        @Override
        public boolean needsTaskCommit(TaskAttemptContext task) {
          return task.getTaskAttemptID().getTaskID().getId() != 1;
        }
      };
    }
  }

  @Test(timeout = 60_000)
  public void aListenerSeesAJobsProgressAndAnInterruptKillsIt() throws IOException {
    Terminal terminal = Terminal.silent();
    List<String> told = new CopyOnWriteArrayList<>();
    Thread driver = Thread.currentThread();
    terminal.listen(
        new ProgressListener() {
          @Override
          public void progress(Progress progress) {
            if (progress.done() > 0 && told.isEmpty()) {
              told.add(
                  progress.stage()
                      + " "
                      + progress.step()
                      + " "
                      + progress.fraction().orElseThrow()
                      + " "
                      + progress.unit());
              driver.interrupt();
            }
          }

          @Override
          public void line(String label, String text) {
            told.add(text.replaceAll("_.*", ""));
          }
        });
    JobPlan<?> job = plan(terminal).tasks(1).work(12, "pages").map(StuckMapper.class);
    assertTrue(assertThrows(IOException.class, job::run).getMessage().contains("interrupted"));
    assertTrue(Thread.interrupted());
    assertEquals(List.of("topic match 0.25 pages", "killed job"), told);
  }

  @Test
  public void aJobThatLostATasksOutputIsNotCommitted() throws IOException {
    JobPlan<?> job =
        plan(Terminal.silent())
            .tasks(3)
            .configure(plain -> plain.setOutputFormatClass(LosingFormat.class));
    assertTrue(assertThrows(IOException.class, job::run).getMessage().contains("2 of its 3 tasks"));
    assertFalse(new File(temp.getRoot(), "job").exists());
  }

  private JobPlan<NoParameters> plan(Terminal terminal) throws IOException {
    return new JobPlan<>(
        Tasks.conf(),
        "topic/match",
        new NoParameters(),
        new Path(temp.getRoot() + "/job"),
        () -> terminal);
  }
}
