package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import linkshed.internal.engine.task.TaskOutput;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Named sets of Avro records. The set NAME is a folder's files {@code NAME-00000.avro} and so on.
 */
public final class Records {
  private Records() {}

  /** Adds a record to a task's part of a named output. */
  public static void emit(
      TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context,
      String name,
      SpecificRecord record)
      throws IOException {
    TaskOutput.legacy(context).emit(name, record);
  }

  public static Path part(Path folder, String name, int part) {
    String digits = Integer.toString(part);
    return new Path(
        folder, name + "-" + "0".repeat(Math.max(0, 5 - digits.length())) + digits + ".avro");
  }

  /** The set's files in order; none if no task wrote to it. */
  public static List<FileStatus> parts(Configuration conf, Path folder, String name)
      throws IOException {
    Pattern part = partNames(name);
    FileStatus[] files =
        folder
            .getFileSystem(conf)
            .listStatus(folder, file -> part.matcher(file.getName()).matches());
    Arrays.sort(files, Comparator.comparing(FileStatus::getPath));
    return List.of(files);
  }

  public static <T extends SpecificRecord> void forEach(
      Configuration conf, Path folder, String name, Class<T> type, Consumer<T> action)
      throws IOException {
    for (FileStatus part : parts(conf, folder, name)) {
      try (RecordFile<T> file = new RecordFile<>(conf, part.getPath(), type)) {
        file.forEach(action);
      }
    }
  }

  /** The whole of a small set. */
  public static <T extends SpecificRecord> List<T> readAll(
      Configuration conf, Path folder, String name, Class<T> type) throws IOException {
    List<T> records = new ArrayList<>();
    forEach(conf, folder, name, type, records::add);
    return records;
  }

  /** The first record of one part. */
  public static <T extends SpecificRecord> T readOne(
      Configuration conf, Path folder, String name, int part, Class<T> type) throws IOException {
    try (RecordFile<T> file = new RecordFile<>(conf, part(folder, name, part), type)) {
      return file.iterator().next();
    }
  }

  /** Writes a small file from outside a task. */
  public static <T extends SpecificRecord> void write(
      Configuration conf, Path file, Class<T> type, List<T> records) throws IOException {
    Schema schema = RecordModel.SHARED.getSchema(type);
    try (DataFileWriter<SpecificRecord> writer =
        newWriter(schema).create(schema, file.getFileSystem(conf).create(file))) {
      for (T record : records) {
        writer.append(record);
      }
    }
  }

  static DataFileWriter<SpecificRecord> newWriter(Schema schema) {
    return new DataFileWriter<>(new SpecificDatumWriter<SpecificRecord>(schema, RecordModel.SHARED))
        .setEncoder(out -> EncoderFactory.get().binaryEncoder(out, null));
  }

  static Pattern partNames(String set) {
    return Pattern.compile(Pattern.quote(set) + "-\\d+\\.avro");
  }
}
