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
import linkshed.internal.engine.job.RecordFile;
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

/** Starts a map task for each group of pieces in a plan, near the group's first bytes. */
final class PieceInputFormat extends InputFormat<AvroKey<InputPiece>, NullWritable> {
  /** The path of an Avro file of pieces. */
  static final String PLAN = "linkshed.task.plan";

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    Map<Integer, List<InputPiece>> groups = new TreeMap<>();
    try (RecordFile<InputPiece> plan =
        new RecordFile<>(conf, new Path(conf.getRaw(PLAN)), InputPiece.class)) {
      plan.forEach(
          piece -> groups.computeIfAbsent(piece.getGroup(), group -> new ArrayList<>()).add(piece));
    }
    ClusterSettings.authorise(
        job,
        groups.values().stream()
            .flatMap(List::stream)
            .map(piece -> new Path(piece.getPath()))
            .toList());
    List<InputSplit> splits = new ArrayList<>();
    for (List<InputPiece> group : groups.values()) {
      splits.add(
          new Group(group, LocalRunner.isLocal(conf) ? new String[0] : hosts(conf, group.get(0))));
    }
    return splits;
  }

  private static String[] hosts(Configuration conf, InputPiece piece) throws IOException {
    Path file = new Path(piece.getPath());
    BlockLocation[] blocks =
        file.getFileSystem(conf).getFileBlockLocations(file, piece.getStart(), 1);
    return blocks == null || blocks.length == 0 ? new String[0] : blocks[0].getHosts();
  }

  @Override
  public RecordReader<AvroKey<InputPiece>, NullWritable> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    List<InputPiece> pieces = ((Group) split).pieces;
    return new RecordReader<>() {
      private int current = -1;

      @Override
      public void initialize(InputSplit split, TaskAttemptContext context) {}

      @Override
      public boolean nextKeyValue() {
        return ++current < pieces.size();
      }

      @Override
      public AvroKey<InputPiece> getCurrentKey() {
        return new AvroKey<>(pieces.get(current));
      }

      @Override
      public NullWritable getCurrentValue() {
        return NullWritable.get();
      }

      @Override
      public float getProgress() {
        return Math.max(0, current) / (float) pieces.size();
      }

      @Override
      public void close() {}
    };
  }

  private static final class Group extends InputSplit implements Writable {
    private final List<InputPiece> pieces;
    private final String[] hosts;

    @SuppressWarnings("unused") // Hadoop makes one to read into.
    Group() {
      this(new ArrayList<>(), new String[0]);
    }

    Group(List<InputPiece> pieces, String[] hosts) {
      this.pieces = pieces;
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
      out.writeInt(pieces.size());
      for (InputPiece piece : pieces) {
        out.writeInt(piece.getGroup());
        out.writeUTF(piece.getPath());
        out.writeUTF(piece.getShown());
        out.writeLong(piece.getStart());
        out.writeLong(piece.getEnd());
      }
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      for (int left = in.readInt(); left > 0; left--) {
        pieces.add(
            new InputPiece(in.readInt(), in.readUTF(), in.readUTF(), in.readLong(), in.readLong()));
      }
    }
  }
}
