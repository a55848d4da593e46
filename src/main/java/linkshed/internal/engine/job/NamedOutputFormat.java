package linkshed.internal.engine.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkshed.avro.RecordOffsets;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.BlockRange;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.jspecify.annotations.Nullable;

/**
 * Writes each record to the set that its key names, in the task attempt's own folder. It is no
 * {@link FileOutputFormat}, for which Hadoop sums every thread's statistics twice a record.
 */
final class NamedOutputFormat extends OutputFormat<Text, AvroValue<SpecificRecord>> {
  static final String SEEKABLE = "linkshed.task.seekable";
  static final String COMPRESSED = "linkshed.task.compressed";

  private final FileOutputFormat<Text, Text> files = new TextOutputFormat<>();

  @Override
  public void checkOutputSpecs(JobContext context) throws IOException {
    files.checkOutputSpecs(context);
  }

  @Override
  public OutputCommitter getOutputCommitter(TaskAttemptContext context) throws IOException {
    return files.getOutputCommitter(context);
  }

  @Override
  public RecordWriter<Text, AvroValue<SpecificRecord>> getRecordWriter(TaskAttemptContext context)
      throws IOException {
    Path folder = ((PathOutputCommitter) getOutputCommitter(context)).getWorkPath();
    int task = context.getTaskAttemptID().getTaskID().getId();
    Map<Text, Part> parts = new HashMap<>();
    return new RecordWriter<>() {
      @Override
      public void write(Text name, AvroValue<SpecificRecord> value) throws IOException {
        if (value.datum() instanceof BlockRange range) {
          try (DataFileStream<SpecificRecord> blocks = open(context.getConfiguration(), range)) {
            part(name, blocks.getSchema()).writer.appendAllFrom(blocks, /* recompress= */ false);
          }
        } else {
          part(name, value.datum().getSchema()).append(value.datum());
        }
      }

      private Part part(Text name, Schema schema) throws IOException {
        Part part = parts.get(name);
        if (part == null) {
          part = new Part(context.getConfiguration(), folder, name.toString(), task, schema);
          parts.put(new Text(name), part);
        }
        return part;
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        for (Part part : parts.values()) {
          part.close();
        }
      }
    };
  }

  /** A file as if it had only some of its blocks. */
  private static DataFileStream<SpecificRecord> open(Configuration conf, BlockRange range)
      throws IOException {
    Path file = new Path(range.getFile());
    FSDataInputStream in = file.getFileSystem(conf).open(file);
    try {
      byte[] header = in.readNBytes(Math.toIntExact(range.getHeaderLength()));
      in.seek(range.getStart());
      return new DataFileStream<>(
          new SequenceInputStream(
              new ByteArrayInputStream(header),
              BoundedInputStream.builder()
                  .setInputStream(in)
                  .setMaxCount(range.getEnd() - range.getStart())
                  .get()),
          new GenericDatumReader<>());
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static final class Part {
    private final DataFileWriter<SpecificRecord> writer;
    private final @Nullable RecordSet<RecordOffsets> offsets;
    private final int task;
    private final VarintWriter gaps = new VarintWriter();
    private int count;
    private long offset;

    Part(Configuration conf, Path folder, String name, int task, Schema schema) throws IOException {
      this.task = task;
      RecordSet<SpecificRecord> set = new RecordSet<>(conf, folder, name, SpecificRecord.class);
      writer = RecordModel.newWriter(schema);
      offsets = name.equals(conf.get(SEEKABLE)) ? set.offsets() : null;
      if (conf.getStringCollection(COMPRESSED).contains(name)) {
        // Snappy is missing where its native library cannot be loaded.
        writer.setCodec(
            Objects.requireNonNullElse(CodecFactory.snappyCodec(), CodecFactory.deflateCodec(1)));
      }
      writer.setFlushOnEveryBlock(false);
      writer.create(schema, folder.getFileSystem(conf).create(set.part(task)));
    }

    void append(SpecificRecord record) throws IOException {
      if (offsets != null) {
        long start = writer.sync();
        gaps.write(Math.toIntExact(start - offset));
        offset = start;
        count++;
      }
      writer.append(record);
    }

    void close() throws IOException {
      writer.close();
      if (offsets != null) {
        offsets.write(task, List.of(new RecordOffsets(count, gaps.toBuffer())));
      }
    }
  }
}
