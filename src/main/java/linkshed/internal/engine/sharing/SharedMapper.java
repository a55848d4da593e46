package linkshed.internal.engine.sharing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import linkshed.internal.engine.job.HostedTask;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.records.MemberJob;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputByteBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** Runs its round-robin share of the member jobs' map tasks, one after another. */
final class SharedMapper extends Mapper<IntWritable, NullWritable, BytesWritable, BytesWritable> {
  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    List<MemberJob> members = SharedJob.members(context.getConfiguration());
    int tasks = context.getConfiguration().getInt(MRJobConfig.NUM_MAPS, 1);
    int place = 0;
    int firstReducer = 0;
    for (int member = 0; member < members.size(); member++) {
      MemberJob job = members.get(member);
      for (int number = 0; number < job.getSplits().size(); number++) {
        if (place++ % tasks == task.get()) {
          HostedTask own = MemberTask.of(context, member, job, number);
          try {
            run(
                own,
                job.getSplits().get(number),
                job.getReducers() == 0
                    ? own.output()
                    : new Shuffle(context, own, member, firstReducer));
          } catch (ClassNotFoundException e) {
            throw new IOException(e);
          }
          ProgressCounter.done(context, 1);
        }
      }
      firstReducer += job.getReducers();
    }
  }

  private static void run(
      HostedTask task, ByteBuffer packedSplit, RecordWriter<Object, Object> output)
      throws IOException, InterruptedException, ClassNotFoundException {
    DataInputByteBuffer in = new DataInputByteBuffer();
    in.reset(packedSplit);
    InputSplit split = task.create(task.conf().getClassByName(in.readUTF()));
    ((Writable) split).readFields(in);
    task.map(split, output);
  }

  /** Passes a member's map output on as bytes, under {@link SharedKeys}. */
  private static final class Shuffle extends RecordWriter<Object, Object> {
    private final Context shared;
    private final int member;
    private final int firstReducer;
    private final int reducers;
    private final Partitioner<Object, Object> partitioner;
    private final Serializer<Object> values;
    private final DataOutputBuffer keyBytes = new DataOutputBuffer();
    private final DataOutputBuffer valueBytes = new DataOutputBuffer();

    @SuppressWarnings("unchecked")
    Shuffle(Context shared, HostedTask task, int member, int firstReducer)
        throws IOException, ClassNotFoundException {
      this.shared = shared;
      this.member = member;
      this.firstReducer = firstReducer;
      reducers = task.context().getNumReduceTasks();
      partitioner = task.create(task.context().getPartitionerClass());
      values =
          new SerializationFactory(task.conf())
              .getSerializer((Class<Object>) task.context().getMapOutputValueClass());
      values.open(valueBytes);
    }

    @Override
    public void write(Object key, Object value) throws IOException, InterruptedException {
      keyBytes.reset();
      keyBytes.writeInt(
          firstReducer + (reducers == 1 ? 0 : partitioner.getPartition(key, value, reducers)));
      keyBytes.writeInt(member);
      ((Writable) key).write(keyBytes);
      valueBytes.reset();
      values.serialize(value);
      shared.write(
          new BytesWritable(keyBytes.getData(), keyBytes.getLength()),
          new BytesWritable(valueBytes.getData(), valueBytes.getLength()));
    }

    @Override
    public void close(TaskAttemptContext context) throws IOException {
      values.close();
    }
  }
}
