package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.function.LongConsumer;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.bytes.ByteSource;

/** Reports the bytes read, as progress. The reports add up to exactly the split's length. */
final class MeteredSource implements ByteSource {
  private final ByteSource file;
  private final long size;
  private LongConsumer report = bytes -> {};
  private long left;

  MeteredSource(ByteSource file, long size) {
    this.file = file;
    this.size = size;
  }

  void start(InputPiece split, LongConsumer report) {
    this.report = report;
    left = Math.min(split.getEnd(), size) - split.getStart();
  }

  void finish() {
    pass(left);
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    int read = file.read(into, start, length);
    pass(read);
    return read;
  }

  @Override
  public long seek(long position) throws IOException {
    return file.seek(position);
  }

  private void pass(long bytes) {
    long passed = Math.min(left, bytes);
    if (passed > 0) {
      left -= passed;
      report.accept(passed);
    }
  }
}
