package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * The shuffle of a {@link DriverJob}. It holds the mappers' serialised output, and about 50 bytes
 * more for each record.
 */
final class MemoryShuffle {
  /** The key is at the start of the bytes, and the value follows. */
  private record Pair(byte[] bytes, int keyLength) {}

  /** By mapper and then by reducer, so that equal keys keep one order. */
  private final List<List<List<Pair>>> sent;

  MemoryShuffle(int mappers, int reducers) {
    sent =
        Stream.generate(() -> Stream.<List<Pair>>generate(ArrayList::new).limit(reducers).toList())
            .limit(mappers)
            .toList();
  }

  @SuppressWarnings("unchecked")
  RecordWriter<Object, Object> writer(int mapper, HostedTask task)
      throws IOException, ClassNotFoundException {
    List<List<Pair>> byReducer = sent.get(mapper);
    Partitioner<Object, Object> partitioner = task.create(task.context().getPartitionerClass());
    Serializer<Object> values =
        new SerializationFactory(task.conf())
            .getSerializer((Class<Object>) task.context().getMapOutputValueClass());
    DataOutputBuffer buffer = new DataOutputBuffer();
    values.open(buffer);
    return new RecordWriter<>() {
      @Override
      public void write(Object key, Object value) throws IOException {
        ((Writable) key).write(buffer.reset());
        int keyLength = buffer.getLength();
        values.serialize(value);
        byReducer
            .get(byReducer.size() == 1 ? 0 : partitioner.getPartition(key, value, byReducer.size()))
            .add(new Pair(Arrays.copyOf(buffer.getData(), buffer.getLength()), keyLength));
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        values.close();
      }
    };
  }

  /** A reducer's records, in order. It can be asked once for each. */
  RawKeyValueIterator sorted(int reducer, RawComparator<?> order) {
    List<Pair> pairs = new ArrayList<>();
    for (List<List<Pair>> byReducer : sent) {
      pairs.addAll(byReducer.get(reducer));
      byReducer.get(reducer).clear();
    }
    pairs.sort((a, b) -> order.compare(a.bytes, 0, a.keyLength, b.bytes, 0, b.keyLength));
    Queue<Pair> left = new ArrayDeque<>(pairs);
    return new RawKeyValueIterator() {
      private final DataInputBuffer key = new DataInputBuffer();
      private final DataInputBuffer value = new DataInputBuffer();

      @Override
      public boolean next() {
        Pair pair = left.poll();
        if (pair != null) {
          key.reset(pair.bytes, pair.keyLength);
          value.reset(pair.bytes, pair.keyLength, pair.bytes.length - pair.keyLength);
        }
        return pair != null;
      }

      @Override
      public DataInputBuffer getKey() {
        return key;
      }

      @Override
      public DataInputBuffer getValue() {
        return value;
      }

      @Override
      public org.apache.hadoop.util.Progress getProgress() {
        return new org.apache.hadoop.util.Progress();
      }

      @Override
      public void close() {}
    };
  }
}
