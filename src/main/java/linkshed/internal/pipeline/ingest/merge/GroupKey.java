package linkshed.internal.pipeline.ingest.merge;

import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * The key of a secondary sort on text: a group, and an order within it. All keys of a group reach
 * one reducer, in order, so it can join them as a stream however many there are.
 */
final class GroupKey {
  /** Sorts before every character that a group can hold. */
  private static final char END = '\0';

  private GroupKey() {}

  static void install(Job job) {
    job.setPartitionerClass(ByGroup.class);
  }

  static Text of(String group, String order) {
    return new Text(group.replace(END, ' ') + END + order);
  }

  static String group(Text key) {
    String text = key.toString();
    return text.substring(0, text.indexOf(END));
  }

  static String order(Text key) {
    String text = key.toString();
    return text.substring(text.indexOf(END) + 1);
  }

  static final class ByGroup extends Partitioner<Text, Object> {
    @Override
    public int getPartition(Text key, Object value, int reducers) {
      return Math.floorMod(group(key).hashCode(), reducers);
    }
  }
}
