package linkshed.internal.pipeline.ingest;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import linkshed.avro.InputPiece;
import linkshed.internal.engine.job.ClusterSettings;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import org.apache.avro.mapred.AvroKey;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * Starts a map task for each group of file splits that {@link InputSplits} planned, near the
 * group's first bytes. The task's records are the splits themselves.
 */
final class CombinedInputFormat extends InputFormat<AvroKey<InputPiece>, NullWritable> {

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    Map<Integer, List<InputPiece>> groups = new TreeMap<>();
    JobParameters.read(conf, ReadJob.Parameters.class)
        .splits()
        .forEach(
            split ->
                groups.computeIfAbsent(split.getGroup(), group -> new ArrayList<>()).add(split));
    ClusterSettings.authorise(
        job,
        groups.values().stream()
            .flatMap(List::stream)
            .filter(split -> !InputLocation.isSealed(split.getPath()))
            .map(split -> new Path(split.getPath()))
            .toList());
    List<InputSplit> combined = new ArrayList<>();
    for (List<InputPiece> group : groups.values()) {
      combined.add(
          new CombinedSplit(
              group,
              LocalRunner.isLocal(conf) || InputLocation.isSealed(group.get(0).getPath())
                  ? new String[0]
                  : hosts(conf, group.get(0))));
    }
    return combined;
  }

  private static String[] hosts(Configuration conf, InputPiece split) throws IOException {
    Path file = new Path(split.getPath());
    BlockLocation[] blocks =
        file.getFileSystem(conf).getFileBlockLocations(file, split.getStart(), 1);
    return blocks == null || blocks.length == 0 ? new String[0] : blocks[0].getHosts();
  }

  @Override
  public RecordReader<AvroKey<InputPiece>, NullWritable> createRecordReader(
      InputSplit combined, TaskAttemptContext context) {
    List<InputPiece> splits = ((CombinedSplit) combined).splits;
    return new RecordReader<>() {
      private int current = -1;

      @Override
      public void initialize(InputSplit combined, TaskAttemptContext context) {}

      @Override
      public boolean nextKeyValue() {
        return ++current < splits.size();
      }

      @Override
      public AvroKey<InputPiece> getCurrentKey() {
        return new AvroKey<>(splits.get(current));
      }

      @Override
      public NullWritable getCurrentValue() {
        return NullWritable.get();
      }

      @Override
      public float getProgress() {
        return Math.max(0, current) / (float) splits.size();
      }

      @Override
      public void close() {}
    };
  }

  private static final class CombinedSplit extends InputSplit implements Writable {
    private final List<InputPiece> splits;
    private final String[] hosts;

    @SuppressWarnings("unused") // Hadoop makes one to read into.
    CombinedSplit() {
      this(new ArrayList<>(), new String[0]);
    }

    CombinedSplit(List<InputPiece> splits, String[] hosts) {
      this.splits = splits;
      this.hosts = hosts;
    }

    /** Hadoop orders tasks by length; equal lengths keep them in the input's order. */
    @Override
    public long getLength() {
      return 1;
    }

    @Override
    public String[] getLocations() {
      return hosts;
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeInt(splits.size());
      for (InputPiece split : splits) {
        out.writeInt(split.getGroup());
        out.writeUTF(split.getPath());
        out.writeUTF(split.getShown());
        out.writeLong(split.getStart());
        out.writeLong(split.getEnd());
      }
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      for (int left = in.readInt(); left > 0; left--) {
        splits.add(
            new InputPiece(in.readInt(), in.readUTF(), in.readUTF(), in.readLong(), in.readLong()));
      }
    }
  }
}
