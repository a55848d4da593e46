package linkshed.internal.pipeline.index;

import java.io.IOException;
import java.util.Locale;
import linkshed.internal.data.index.HadoopDirectory;
import linkshed.internal.data.index.PageDocuments;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.engine.task.StoppedException;
import linkshed.internal.engine.task.TypedMapper;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexWriter;

/**
 * Builds the index's shards, one in each map task.
 *
 * <ol>
 *   <li>{@link DocumentMapper} reads some files of pages, and makes a Lucene document of each page.
 *   <li>{@link ShardOutputFormat} indexes the documents in the task attempt's own folder.
 * </ol>
 */
final class IndexJob {
  /** Every search visits every shard, so there should be few. */
  private static final int MAX_SHARDS = 128;

  enum Count {
    INDEXED_PAGES
  }

  record Parameters(StoredPages pages, NodeMapping nodeMapping, int shards) {}

  private IndexJob() {}

  static JobOutput run(StageRun run, StoredPages pages, long pageCount, NodeMapping nodeMapping)
      throws IOException {
    int shards = Math.min(MAX_SHARDS, pages.fileCount());
    return run.job("shards", new Parameters(pages, nodeMapping, shards))
        .tasks(shards)
        .work(pageCount, "pages")
        .map(DocumentMapper.class)
        .configure(job -> job.setOutputFormatClass(ShardOutputFormat.class))
        .run();
  }

  static final class DocumentMapper
      extends TypedMapper<Parameters, IntWritable, NullWritable, Document> {
    @Override
    protected void map(IntWritable shard, NullWritable none, Context context) throws IOException {
      Parameters parameters = parameters(context);
      PageDocuments documents = new PageDocuments(parameters.nodeMapping());
      long files = parameters.pages().fileCount();
      int from = (int) (files * shard.get() / parameters.shards());
      int to = (int) (files * (shard.get() + 1) / parameters.shards());
      parameters
          .pages()
          .forEachIn(
              from,
              to,
              page -> {
                ProgressCounter.done(context, 1);
                try {
                  context.write(NullWritable.get(), documents.of(page));
                } catch (InterruptedException e) {
                  throw StoppedException.after(e);
                }
                context.getCounter(Count.INDEXED_PAGES).increment(1);
              });
    }
  }

  static final class ShardOutputFormat extends FileOutputFormat<NullWritable, Document> {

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

      IndexWriter writer =
          new IndexWriter(new HadoopDirectory(conf, folder), PageDocuments.settings());
      return new RecordWriter<>() {
        @Override
        public void write(NullWritable none, Document page) throws IOException {
          writer.addDocument(page);
        }

        @Override
        public void close(TaskAttemptContext context) throws IOException {
          writer.close();
        }
      };
    }
  }
}
