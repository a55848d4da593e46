package linkshed.internal.engine.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.BlockRange;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one part of an earlier set, and passes some of its records on to the task's set of
 * the same name. An Avro block whose records all pass is copied without being decoded.
 */
public final class RecordRelay<T extends SpecificRecord> implements Closeable {
  private final RecordSet<T> set;
  private final int part;
  private final TaskOutput out;

  /** The rest of the latest block that was decoded. */
  private final Queue<T> decoded = new ArrayDeque<>();

  private @Nullable RecordFile<T> file;
  private long nextBlock;
  private long waiting;
  private boolean flushed;

  /** The part must have the number of the task. */
  public RecordRelay(RecordSet<T> set, int part, TaskOutput out) {
    this.set = set;
    this.part = part;
    this.out = out;
  }

  /** Passes the next record on. It is written by the next {@link #flush}. */
  public void pass() {
    waiting++;
  }

  /** The next record, which is not passed on. */
  public T take() throws IOException {
    flush();
    return decodeNext();
  }

  /** Call it before adding to the set in another way. */
  public void flush() throws IOException {
    flushed = true;
    while (waiting > 0) {
      if (decoded.isEmpty()) {
        copyWholeBlocks();
      }
      if (waiting > 0) {
        out.emit(set.name(), decodeNext());
        waiting--;
      }
    }
  }

  /** Call it once every record has been passed or taken. */
  public void finish() throws IOException {
    if (flushed) {
      flush();
    } else {
      out.copy(set.part(part));
    }
  }

  private void copyWholeBlocks() throws IOException {
    RecordFile<T> records = file();
    long start = nextBlock;
    while (waiting > 0) {
      RecordFile.Block block = records.blockAt(nextBlock);
      if (block.records() > waiting) {
        break;
      }
      waiting -= block.records();
      nextBlock = block.end();
    }
    if (nextBlock > start) {
      out.emit(
          set.name(),
          new BlockRange(set.part(part).toString(), records.headerLength(), start, nextBlock));
    }
  }

  private T decodeNext() throws IOException {
    if (decoded.isEmpty()) {
      RecordFile<T> records = file();
      RecordFile.Block block = records.blockAt(nextBlock);
      decoded.addAll(records.read(block));
      nextBlock = block.end();
    }
    return decoded.remove();
  }

  private RecordFile<T> file() throws IOException {
    if (file == null) {
      file = set.open(part);
      nextBlock = file.headerLength();
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
