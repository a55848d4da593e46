package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/**
 * Starts one map task for each number below a count. Task n's only input record is n, usually the
 * number of a block.
 */
final class NumberedInputFormat extends InputFormat<IntWritable, NullWritable> {
  static final String COUNT = "linkshed.task.count";
  static final String NEAR = "linkshed.task.near";

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    List<InputSplit> splits = new ArrayList<>();
    for (int i = 0; i < conf.getInt(COUNT, 0); i++) {
      // Hadoop orders tasks by split length; equal lengths keep task n on number n.
      splits.add(new FileSplit(new Path("/"), i, 1, hosts(conf, i)));
    }
    return splits;
  }

  private static String[] hosts(Configuration conf, int part) throws IOException {
    String near = conf.getRaw(NEAR);
    if (near == null || LocalRunner.isLocal(conf)) {
      return new String[0];
    }
    Path set = new Path(near);
    Path file =
        new RecordSet<>(conf, set.getParent(), set.getName(), SpecificRecord.class).part(part);
    var locations = file.getFileSystem(conf).getFileBlockLocations(file, 0, 1);
    return locations.length == 0 ? new String[0] : locations[0].getHosts();
  }

  @Override
  public RecordReader<IntWritable, NullWritable> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    IntWritable number = new IntWritable((int) ((FileSplit) split).getStart());
    return new RecordReader<>() {
      private int calls;

      @Override
      public void initialize(InputSplit split, TaskAttemptContext context) {}

      @Override
      public boolean nextKeyValue() {
        return ++calls == 1;
      }

      @Override
      public IntWritable getCurrentKey() {
        return number;
      }

      @Override
      public NullWritable getCurrentValue() {
        return NullWritable.get();
      }

      @Override
      public float getProgress() {
        return calls > 1 ? 1 : 0;
      }

      @Override
      public void close() {}
    };
  }
}
