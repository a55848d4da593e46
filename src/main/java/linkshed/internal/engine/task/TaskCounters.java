package linkshed.internal.engine.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskID;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;

/**
 * A task's counters, committed with its output. YARN keeps a finished job's counters only on a
 * history server, which may be missing. Every task of a job's last phase leaves a file, so the
 * driver can count them too.
 */
public final class TaskCounters {
  /** Some committers leave out names that start with an underscore. */
  private static final String FOLDER = "task-counters";

  private final TaskInputOutputContext<?, ?, ?, ?> context;
  private final Map<Enum<?>, Counter> used = new ConcurrentHashMap<>();

  TaskCounters(TaskInputOutputContext<?, ?, ?, ?> context) {
    this.context = context;
  }

  Counter get(Enum<?> name) {
    Counter known = used.get(name);
    return known != null ? known : used.computeIfAbsent(name, context::getCounter);
  }

  void save() throws IOException {
    StringBuilder lines = new StringBuilder();
    used.forEach(
        (name, counter) -> {
          if (!(name instanceof ProgressCounter) && counter.getValue() != 0) {
            lines.append(name.name()).append('=').append(counter.getValue()).append('\n');
          }
        });
    TaskID task = context.getTaskAttemptID().getTaskID();
    // A mapper with nothing to commit is spared a wait for the application master's consent.
    if (lines.length() > 0 || task.getTaskType() == lastPhase(context)) {
      Path work = ((PathOutputCommitter) context.getOutputCommitter()).getWorkPath();
      Path file = new Path(work, FOLDER + "/" + task.getTaskType() + "-" + task.getId());
      try (OutputStream out = file.getFileSystem(context.getConfiguration()).create(file)) {
        out.write(lines.toString().getBytes(UTF_8));
      }
    }
  }

  /** Adds up a finished job's counters and removes their files. Fails if a task left none. */
  public static Map<String, Long> collect(JobContext job, Path output) throws IOException {
    FileSystem fs = output.getFileSystem(job.getConfiguration());
    Path folder = new Path(output, FOLDER);
    Map<String, Long> sums = new TreeMap<>();
    int committed = 0;
    for (FileStatus file : fs.exists(folder) ? fs.listStatus(folder) : new FileStatus[0]) {
      committed += file.getPath().getName().startsWith(lastPhase(job).name()) ? 1 : 0;
      if (file.getLen() > 0) {
        try (InputStream in = fs.open(file.getPath())) {
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .map(line -> line.split("=", 2))
              .forEach(pair -> sums.merge(pair[0], Long.valueOf(pair[1]), Long::sum));
        }
      }
    }
    int tasks =
        lastPhase(job) == TaskType.MAP
            ? job.getConfiguration().getInt(MRJobConfig.NUM_MAPS, 0)
            : job.getNumReduceTasks();
    if (committed != tasks) {
      throw new IOException(
          "the job '"
              + job.getJobName()
              + "' ended with the output of "
              + committed
              + " of its "
              + tasks
              + " tasks; check that every node sees "
              + output.getParent()
              + ", and repeat the command");
    }
    fs.delete(folder, true);
    return sums;
  }

  private static TaskType lastPhase(JobContext job) {
    return job.getNumReduceTasks() == 0 ? TaskType.MAP : TaskType.REDUCE;
  }
}
