package linkshed.internal.data.pages;

import java.io.IOException;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** Reads a share of {@link StoredPages}. */
public abstract class LegacyPageMapper<K, V> extends Mapper<IntWritable, NullWritable, K, V> {
  @Override
  protected final void map(IntWritable part, NullWritable none, Context context)
      throws IOException, InterruptedException {
    StoredPages.from(context.getConfiguration())
        .forEach(
            part.get(),
            page -> {
              ProgressCounter.done(context, 1);
              try {
                read(page, context);
              } catch (InterruptedException e) {
                throw StoppedException.after(e);
              }
            });
  }

  protected abstract void read(PageParts page, Context context)
      throws IOException, InterruptedException;
}
