package linkshed.internal.tools.generate;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** Writes values' bytes as they are, to a file named for the format. */
final class RawOutputFormat extends FileOutputFormat<NullWritable, BytesWritable> {
  @Override
  public RecordWriter<NullWritable, BytesWritable> getRecordWriter(TaskAttemptContext context)
      throws IOException {
    Configuration conf = context.getConfiguration();
    Path file =
        getDefaultWorkFile(
            context,
            GeneratorSettings.FORMAT.get(conf) == GeneratorSettings.Format.EDGES
                ? ".tsv"
                : ".warc.gz");
    OutputStream out = file.getFileSystem(conf).create(file);
    return new RecordWriter<>() {
      @Override
      public void write(NullWritable none, BytesWritable bytes) throws IOException {
        out.write(bytes.getBytes(), 0, bytes.getLength());
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        out.close();
      }
    };
  }
}
