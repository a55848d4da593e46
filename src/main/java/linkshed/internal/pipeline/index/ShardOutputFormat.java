package linkshed.internal.pipeline.index;

import java.io.IOException;
import java.util.Locale;
import linkshed.internal.data.index.HadoopDirectory;
import linkshed.internal.data.index.PageDocuments;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.text.Analyzers;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexWriter;

/** Writes a task's pages as a Lucene index, in the task attempt's own folder. */
final class ShardOutputFormat extends FileOutputFormat<NullWritable, Document> {

  @Override
  public RecordWriter<NullWritable, Document> getRecordWriter(TaskAttemptContext context)
      throws IOException {
    Configuration conf = context.getConfiguration();
    int task = context.getTaskAttemptID().getTaskID().getId();
    Path folder =
        new Path(
            ((PathOutputCommitter) getOutputCommitter(context)).getWorkPath(),
            String.format(Locale.ROOT, "%s%05d", PageIndex.SHARD_PREFIX, task));
    folder.getFileSystem(conf).mkdirs(folder);
    Analyzer analyzer = Analyzers.analyzer();

    IndexWriter writer =
        new IndexWriter(new HadoopDirectory(conf, folder), PageDocuments.settings(analyzer));
    return new RecordWriter<>() {
      @Override
      public void write(NullWritable none, Document page) throws IOException {
        writer.addDocument(page);
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        try (analyzer) {
          writer.close();
        }
      }
    };
  }
}
