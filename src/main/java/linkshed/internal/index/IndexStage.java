package linkshed.internal.index;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.Records;
import linkshed.internal.job.Renames;
import linkshed.internal.names.Level;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.fs.Path;

/**
 * Builds a Lucene index of every captured page. It holds no scores and no communities, so it stays
 * good when the folder gets another topic.
 */
public final class IndexStage implements Stage {
  public static final String NAME = "index";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("graph");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {
    Path pages = run.of("ingest").folder();
    if (Records.parts(run.conf(), pages, BaseSet.PAGES).isEmpty()) {
      throw new UsageException(
          "there is no text to index, as the input had only links; ingest WARC, ARC or WACZ files to search them");
    }
    JobOutput shards =
        run.job("shards")
            .read(pages, BaseSet.PAGES)
            .map(DocumentMapper.class)
            .set(DocumentMapper.LEVEL, run.of("graph").setting(Level.OPTION))
            .configure(job -> job.setOutputFormatClass(ShardOutputFormat.class))
            .run();
    // One rename takes the whole job away, so a run that dies after it just repeats the job.
    Renames.rename(
        run.folder().getFileSystem(run.conf()),
        shards.folder(),
        new Path(run.folder(), PageIndex.SHARDS));
    long count = shards.count(DocumentMapper.Count.INDEXED_PAGES);
    run.facts().put("pages", count);
    run.progress(
        Terminal.count(count, "page") + " indexed; try 'linkshed search' or 'linkshed serve'");
  }
}
