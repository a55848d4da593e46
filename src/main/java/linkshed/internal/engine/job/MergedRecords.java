package linkshed.internal.engine.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.FileStatus;

/** The parts of a set, each sorted, as one sorted stream. It holds one record of each part. */
public final class MergedRecords<T extends SpecificRecord> implements Iterator<T>, Closeable {
  private record Head<T>(T record, Iterator<T> rest) {}

  private final List<RecordFile<T>> files = new ArrayList<>();
  private final PriorityQueue<Head<T>> heads;

  MergedRecords(RecordSet<T> set, Comparator<T> order) throws IOException {
    heads = new PriorityQueue<>((a, b) -> order.compare(a.record, b.record));
    for (FileStatus part : set.parts()) {
      RecordFile<T> file = new RecordFile<>(set.conf(), part.getPath(), set.type());
      files.add(file);
      advance(file.iterator());
    }
  }

  @Override
  public boolean hasNext() {
    return !heads.isEmpty();
  }

  @Override
  public T next() {
    Head<T> head = heads.remove();
    advance(head.rest);
    return head.record;
  }

  private void advance(Iterator<T> rest) {
    if (rest.hasNext()) {
      heads.add(new Head<>(rest.next(), rest));
    }
  }

  @Override
  public void close() throws IOException {
    for (RecordFile<T> file : files) {
      file.close();
    }
  }
}
