package linkshed.internal.engine.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DriverJobTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void theDriverAndHadoopWriteTheSameFiles() throws IOException {
    File inDriver = temp.newFolder();
    File byHadoop = temp.newFolder();
    Run.ok(
        "run",
        "sample-input",
        "--query",
        "jaguar",
        "--without",
        "top-links.example",
        "--centrality",
        "-o",
        inDriver);
    Run.ok(
        "run",
        "sample-input",
        "--query",
        "jaguar",
        "--without",
        "top-links.example",
        "--centrality",
        "-o",
        byHadoop,
        "--driver-limit",
        0);
    for (String name :
        List.of(
            "pagerank.tsv",
            "centrality.tsv",
            "scores.tsv",
            "communities.tsv",
            "site-links.tsv",
            "summary.json")) {
      assertEquals(
          name,
          Files.readString(new File(byHadoop, name).toPath()),
          Files.readString(new File(inDriver, name).toPath()));
    }
  }

  @Test
  public void onlyASmallJobStaysInTheDriver() throws IOException {
    Configuration conf = Tasks.conf();
    // No runner has this name, so any job that is submitted fails.
    conf.set("mapreduce.framework.name", "none");
    Function<Long, JobPlan<NoParameters>> job =
        size -> {
          try {
            return new JobPlan<>(
                    conf,
                    "test",
                    new NoParameters(),
                    new Path(new Path(temp.newFolder().toURI()), "job"),
                    Terminal::silent)
                .size(size)
                .map(Counting.class)
                .tasks(3);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertEquals(3, job.apply(1000L).run().count(Count.TASKS));
    assertThrows(IOException.class, () -> job.apply(1L << 30).run());
  }

  private enum Count {
    TASKS
  }

  static final class Counting extends BlockMapper<NoParameters> {
    @Override
    protected void map(int block, NoParameters none, TaskOutput out) {
      out.count(Count.TASKS, 1);
    }
  }
}
