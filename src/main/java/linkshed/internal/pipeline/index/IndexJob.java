package linkshed.internal.pipeline.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import linkshed.internal.data.index.HadoopDirectory;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.index.ShardWriter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.job.TaskMemory;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.engine.task.StoppedException;
import linkshed.internal.engine.task.TypedMapper;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;

/**
 * Builds the index's shards, one in each map task.
 *
 * <ol>
 *   <li>{@link PagesMapper} reads some files of pages.
 *   <li>{@link ShardOutputFormat} indexes them in the task attempt's own folder.
 * </ol>
 */
final class IndexJob {
  /** Every search visits every shard, so there should be few. */
  private static final int MAX_SHARDS = 128;

  private static final long LOCAL_SHARD_BYTES = 256L << 20;
  private static final long MAX_SEGMENT_BYTES = 256L << 20;

  enum Count {
    INDEXED_PAGES
  }

  /**
   * @param firstFiles each shard's first file of pages, and then the number of files
   */
  record Parameters(StoredPages pages, NodeMapping nodeMapping, List<Integer> firstFiles) {}

  private IndexJob() {}

  static JobOutput run(StageRun run, StoredPages pages, long pageCount, NodeMapping nodeMapping)
      throws IOException {
    List<Integer> firstFiles =
        divide(
            pages.pages().parts().stream().mapToLong(FileStatus::getLen).toArray(),
            shards(run.conf(), pages));
    return run.job("shards", new Parameters(pages, nodeMapping, firstFiles))
        .tasks(firstFiles.size() - 1)
        .work(pageCount, "pages")
        .map(PagesMapper.class)
        .configure(job -> job.setOutputFormatClass(ShardOutputFormat.class))
        .run();
  }

  /** On one machine, a shard for each core is enough until they grow large. */
  private static int shards(Configuration conf, StoredPages pages) throws IOException {
    long perCore = 1 + pages.pages().bytes() / LocalRunner.slots() / LOCAL_SHARD_BYTES;
    return (int)
        (LocalRunner.isLocal(conf)
            ? Math.min(MAX_SHARDS, perCore * LocalRunner.slots())
            : MAX_SHARDS);
  }

  /**
   * Cuts files into at most so many runs of about equal bytes. A file goes where its middle falls.
   */
  static List<Integer> divide(long[] sizes, int runs) {
    double total = LongStream.of(sizes).sum();
    List<Integer> firsts = new ArrayList<>();
    long before = 0;
    for (int file = 0, last = -1; file < sizes.length; before += sizes[file++]) {
      int run = (int) ((before + sizes[file] / 2.0) / total * runs);
      if (run > last) {
        firsts.add(file);
        last = run;
      }
    }
    firsts.add(sizes.length);
    return firsts;
  }

  static final class PagesMapper
      extends TypedMapper<Parameters, IntWritable, NullWritable, StoredPages.Located> {
    @Override
    protected void map(IntWritable shard, NullWritable none, Context context) throws IOException {
      Parameters parameters = parameters(context);

      parameters
          .pages()
          .forEachLocated(
              parameters.firstFiles().get(shard.get()),
              parameters.firstFiles().get(shard.get() + 1),
              page -> {
                ProgressCounter.done(context, 1);
                try {
                  context.write(NullWritable.get(), page);
                } catch (InterruptedException e) {
                  throw StoppedException.after(e);
                }
                context.getCounter(Count.INDEXED_PAGES).increment(1);
              });
    }
  }

  static final class ShardOutputFormat extends FileOutputFormat<NullWritable, StoredPages.Located> {

    @Override
    public RecordWriter<NullWritable, StoredPages.Located> getRecordWriter(
        TaskAttemptContext context) throws IOException {
      Configuration conf = context.getConfiguration();
      int task = context.getTaskAttemptID().getTaskID().getId();
      Path folder =
          new Path(
              ((PathOutputCommitter) getOutputCommitter(context)).getWorkPath(),
              String.format(Locale.ROOT, "%s%05d", PageIndex.SHARD_PREFIX, task));
      folder.getFileSystem(conf).mkdirs(folder);

      ShardWriter writer =
          new ShardWriter(
              new HadoopDirectory(conf, folder),
              JobParameters.read(conf, Parameters.class).nodeMapping(),
              Math.min(MAX_SEGMENT_BYTES, TaskMemory.bytes(conf) / 3));
      return new RecordWriter<>() {
        @Override
        public void write(NullWritable none, StoredPages.Located page) throws IOException {
          writer.add(page);
        }

        @Override
        public void close(TaskAttemptContext context) throws IOException {
          writer.close();
        }
      };
    }
  }
}
