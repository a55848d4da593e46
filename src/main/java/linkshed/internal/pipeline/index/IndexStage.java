package linkshed.internal.pipeline.index;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Renames;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import org.apache.hadoop.fs.Path;

/**
 * Builds a Lucene index of every captured page. It holds no scores and no communities, so it stays
 * good when the folder gets another topic.
 */
public final class IndexStage implements Stage {

  @Override
  public OutputType<?> output() {
    return SearchIndexOutput.TYPE;
  }

  @Override
  public int revision() {
    return 5;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(IngestOutput.TYPE, GraphOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Furniture.OPTION);
  }

  @Override
  public void run(StageRun run) throws IOException {
    IngestOutput crawl = run.read(IngestOutput.TYPE);
    StoredPages pages = crawl.pages(Furniture.OPTION.get(run.conf()));
    if (pages.isEmpty()) {
      throw new UsageException(
          "there is no text to index, as the input had only links; ingest WARC, ARC or WACZ files to search them");
    }
    JobOutput shards =
        IndexJob.run(run, pages, crawl.pageCount(), run.read(GraphOutput.TYPE).nodeMapping());
    // This moves the job's whole folder, so a run that dies afterwards just repeats the job.
    Renames.rename(
        run.folder().getFileSystem(run.conf()),
        shards.folder(),
        new Path(run.folder(), SearchIndexOutput.SHARDS));
    long count = shards.count(IndexJob.Count.INDEXED_PAGES);
    if (!crawl.hasLanguages()) {
      run.progress(
          "an earlier linkshed read this crawl. Its pages' languages are detected now, but only a new ingest finds each page's main text, detects undeclared character sets, unwraps redirected links and sets bot checks aside");
    }
    run.facts().put(SearchIndexOutput.PAGES, count);
    run.progress(Terminal.count(count, "page") + " indexed, for queries and for 'linkshed search'");
  }
}
