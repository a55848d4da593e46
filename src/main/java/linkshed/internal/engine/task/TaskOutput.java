package linkshed.internal.engine.task;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import linkshed.internal.engine.settings.Locations;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.MapContext;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;

/**
 * Where a mapper or reducer puts its results. A job's last phase calls {@link #emit}, and a mapper
 * that feeds a reducer calls {@code send}.
 */
public final class TaskOutput {
  private final TaskInputOutputContext<?, ?, Writable, AvroValue<SpecificRecord>> context;
  private final Map<String, Text> setNames = new HashMap<>();

  TaskOutput(TaskInputOutputContext<?, ?, Writable, AvroValue<SpecificRecord>> context) {
    this.context = context;
  }

  /** Adds a record to this task's part of a named record set. */
  public void emit(String set, SpecificRecord record) throws IOException {
    send(setNames.computeIfAbsent(set, name -> new Text(name)), record);
  }

  /** Adds a copy of a file, if it exists, to the task's output. */
  public void copy(Path file) throws IOException {
    Configuration conf = context.getConfiguration();
    FileSystem source = file.getFileSystem(conf);
    if (source.exists(file)) {
      Path copy =
          new Path(
              ((PathOutputCommitter) context.getOutputCommitter()).getWorkPath(), file.getName());
      if (!link(file, copy)) {
        FileUtil.copy(source, file, copy.getFileSystem(conf), copy, false, conf);
      }
      context.progress();
    }
  }

  /** Finished files never change, so on a local disk a hard link does for a copy. */
  private static boolean link(Path file, Path copy) {
    if (!Locations.isLocal(file) || !Locations.isLocal(copy)) {
      return false;
    }
    try {
      java.nio.file.Path link = Locations.toFile(copy).toPath();
      Files.createDirectories(link.getParent());
      Files.deleteIfExists(link);
      Files.createLink(link, Locations.toFile(file).toPath());
      return true;
    } catch (IOException | UnsupportedOperationException noLinksHere) {
      return false;
    }
  }

  /**
   * Sends a record to a {@link BlockReducer}.
   *
   * @param order the reducer gets its block's records sorted by this
   */
  public void send(int block, int order, SpecificRecord record) throws IOException {
    send(ShuffleKey.to(block, order), record);
  }

  /** Sends a record to a {@link KeyedReducer}. */
  public void send(Writable key, SpecificRecord record) throws IOException {
    try {
      context.write(key, new AvroValue<>(record));
    } catch (InterruptedException e) {
      throw StoppedException.after(e);
    }
  }

  /** Adds to a counter, which the driver finds in the job's output. */
  public void count(Enum<?> counter, long amount) {
    context.getCounter(counter).increment(amount);
  }

  /** Tells Hadoop that the task is alive. */
  public void progress() {
    context.progress();
  }

  /** Adds to the work done, in the unit that the job's plan gave with its total. */
  public void done(long units) {
    ProgressCounter.done(context, units);
  }

  /** What a {@link RecordMapper} is reading: a range of one part of a record set. */
  public FileSplit split() {
    return (FileSplit) ((MapContext<?, ?, ?, ?>) context).getInputSplit();
  }

  /** This task's number, which is also that of the parts that it writes. */
  public int task() {
    return context.getTaskAttemptID().getTaskID().getId();
  }
}
