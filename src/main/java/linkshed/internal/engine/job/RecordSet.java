package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import linkshed.avro.RecordOffsets;
import linkshed.internal.math.packed.VarintReader;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A named set of Avro records. The set NAME is a folder's files {@code NAME-00000.avro} and so on,
 * one for each task that wrote to it.
 */
public record RecordSet<T extends SpecificRecord>(
    Configuration conf, Path folder, String name, Class<T> type) {

  /** The set's files in order; none if no task wrote to it. */
  public List<FileStatus> parts() throws IOException {
    Pattern part = partNames(name);
    FileStatus[] files =
        folder
            .getFileSystem(conf)
            .listStatus(folder, file -> part.matcher(file.getName()).matches());
    Arrays.sort(files, Comparator.comparing(FileStatus::getPath));
    return List.of(files);
  }

  static Pattern partNames(String set) {
    return Pattern.compile(Pattern.quote(set) + "-\\d+\\.avro");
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

  /** Where each record starts, in a set that {@link JobPlan#seekable} named. */
  RecordSet<RecordOffsets> offsets() {
    return sibling(name + JobPlan.OFFSETS, RecordOffsets.class);
  }

  /** For {@link RecordFile#at}: where each record of one part of a seekable set starts. */
  public long[] offsets(int part) throws IOException {
    RecordOffsets packed = offsets().first(part);
    VarintReader gaps = new VarintReader(packed.getGaps());
    long[] offsets = new long[packed.getCount()];
    Arrays.setAll(offsets, i -> (i == 0 ? 0 : offsets[i - 1]) + gaps.read());
    return offsets;
  }

  /** The file that one task writes. */
  public Path part(int part) {
    String digits = Integer.toString(part);
    return new Path(
        folder, name + "-" + "0".repeat(Math.max(0, 5 - digits.length())) + digits + ".avro");
  }

  public boolean hasPart(int part) throws IOException {
    return folder.getFileSystem(conf).exists(part(part));
  }

  public RecordFile<T> open(int part) throws IOException {
    return new RecordFile<>(conf, part(part), type);
  }

  /** Writes a small set as one part, from outside a task. */
  public RecordSet<T> write(List<T> records) throws IOException {
    return write(0, records);
  }

  public RecordSet<T> write(int part, List<T> records) throws IOException {
    Schema schema = RecordModel.SHARED.getSchema(type);
    try (DataFileWriter<SpecificRecord> writer =
        RecordModel.newWriter(schema)
            .create(schema, folder.getFileSystem(conf).create(part(part)))) {
      for (T record : records) {
        writer.append(record);
      }
    }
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
    if (hasPart(part)) {
      visit(part(part), visitor);
    }
  }

  /** The first record of one part. */
  public T first(int part) throws IOException {
    try (RecordFile<T> file = open(part)) {
      return file.iterator().next();
    }
  }

  /** The whole of a small set. */
  public List<T> readAll() throws IOException {
    List<T> records = new ArrayList<>();
    forEach(records::add);
    return records;
  }

  /** The parts, each sorted by the order, as one stream. */
  public MergedRecords<T> merged(Comparator<T> order) throws IOException {
    return new MergedRecords<>(this, order);
  }
}
