package linkshed.internal.engine.iteration;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import linkshed.avro.BlockVector;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;

/** A value for each node, stored as one {@link BlockVector} for each block. */
public final class BlockVectors {

  private BlockVectors() {}

  public static double[] read(RecordSet<BlockVector> set, int block) throws IOException {
    return unpack(set.first(block).getValues());
  }

  public static double[] read(JobOutput job, String set, int block) throws IOException {
    return read(job.set(set, BlockVector.class), block);
  }

  public static BlockVector record(double[] values) {
    return new BlockVector(pack(values, values.length));
  }

  public static ByteBuffer pack(double[] values, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values, 0, length);
    return bytes;
  }

  public static double[] unpack(ByteBuffer bytes) {
    double[] values = new double[bytes.remaining() / Double.BYTES];
    bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
