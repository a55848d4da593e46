package linkshed.internal.data.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.records.BlockInts;

/** An int for each node of a graph, stored as one {@link BlockInts} for each block. */
public final class IntVectors {
  private IntVectors() {}

  public static BlockInts record(int[] values, int from, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values, from, count);
    return new BlockInts(bytes);
  }

  /**
   * Writes every block's values from one task. Its job must make the set {@link JobPlan#seekable}.
   */
  public static void writeAll(TaskOutput out, String name, Blocks blocks, int[] values)
      throws IOException {
    for (int block = 0; block < blocks.count(); block++) {
      out.emit(name, record(values, blocks.first(block), blocks.size(block)));
    }
  }

  /** One block of what {@link #writeAll} wrote. */
  public static int[] read(RecordSet<BlockInts> set, int block) throws IOException {
    try (RecordFile<BlockInts> file = set.open(0)) {
      return unpack(file.at(set.offsets(0)[block]));
    }
  }

  /** The values of ascending nodes, from one pass over all the blocks. */
  public static int[] pick(RecordSet<BlockInts> set, int[] ids) throws IOException {
    IntArrayList picked = new IntArrayList(ids.length);
    int[] first = {0};
    set.forEach(
        block -> {
          IntBuffer values =
              block.getValues().duplicate().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
          for (int i = picked.size(); i < ids.length && ids[i] - first[0] < values.limit(); i++) {
            picked.add(values.get(ids[i] - first[0]));
          }
          first[0] += values.limit();
        });
    return picked.toIntArray();
  }

  public static int[] unpack(BlockInts record) {
    int[] values = new int[record.getValues().remaining() / Integer.BYTES];
    record.getValues().duplicate().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(values);
    return values;
  }
}
