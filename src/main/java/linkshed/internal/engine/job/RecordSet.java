package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import linkshed.internal.engine.task.StoppedException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A named set of records in a folder, as one stage hands it to another. */
public record RecordSet<T extends SpecificRecord>(
    Configuration conf, Path folder, String name, Class<T> type) {
  /** In a task, the set that the driver handed over with {@code job.set(key, set)}. */
  public static <T extends SpecificRecord> RecordSet<T> from(
      Configuration conf, String key, Class<T> type) {
    Path set = new Path(conf.getRaw(key));
    return new RecordSet<>(conf, set.getParent(), set.getName(), type);
  }

  @Override
  public String toString() {
    return new Path(folder, name).toString();
  }

  /** The set's files in order; none if no task wrote to it. */
  public List<FileStatus> parts() throws IOException {
    return Records.parts(conf, folder, name);
  }

  public boolean isEmpty() throws IOException {
    return parts().isEmpty();
  }

  public long bytes() throws IOException {
    return parts().stream().mapToLong(FileStatus::getLen).sum();
  }

  /** Another set in the same folder. */
  public <U extends SpecificRecord> RecordSet<U> sibling(String otherName, Class<U> otherType) {
    return new RecordSet<>(conf, folder, otherName, otherType);
  }

  /** The file that one task writes. */
  public Path part(int part) {
    return Records.part(folder, name, part);
  }

  public RecordFile<T> open(int part) throws IOException {
    return new RecordFile<>(conf, part(part), type);
  }

  /** Writes a small set as one part, from outside a task. */
  public RecordSet<T> write(List<T> records) throws IOException {
    Records.write(conf, part(0), type, records);
    return this;
  }

  public void forEach(Visitor<T> visitor) throws IOException {
    for (FileStatus part : parts()) {
      visit(part.getPath(), visitor);
    }
  }

  private void visit(Path file, Visitor<T> visitor) throws IOException {
    try (RecordFile<T> records = new RecordFile<>(conf, file, type)) {
      for (T record : records) {
        visitor.visit(record);
      }
    }
  }

  /** A consumer that may read or write files. */
  @FunctionalInterface
  public interface Visitor<T> {
    void visit(T record) throws IOException;
  }

  /** Reads what one task wrote, which may be nothing. */
  public void forEachIn(int part, Visitor<T> visitor) throws IOException {
    if (folder.getFileSystem(conf).exists(part(part))) {
      visit(part(part), visitor);
    }
  }

  public interface LegacyVisitor<T> {
    void visit(T record) throws IOException, InterruptedException;
  }

  public void legacyForEachIn(int part, LegacyVisitor<T> visitor) throws IOException {
    forEachIn(
        part,
        record -> {
          try {
            visitor.visit(record);
          } catch (InterruptedException e) {
            throw StoppedException.after(e);
          }
        });
  }

  /** The first record of one part. */
  public T first(int part) throws IOException {
    return Records.readOne(conf, folder, name, part, type);
  }

  /** The whole of a small set. */
  public List<T> readAll() throws IOException {
    return Records.readAll(conf, folder, name, type);
  }

  /** The parts, each sorted by the order, as one stream. */
  public MergedRecords<T> merged(Comparator<T> order) throws IOException {
    return new MergedRecords<>(conf, folder, name, type, order);
  }
}
