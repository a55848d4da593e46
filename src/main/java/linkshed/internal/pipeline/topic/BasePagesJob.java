package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.PageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;

/**
 * Copies the base set's pages out of the crawl when there is a root file and no query.
 *
 * <ol>
 *   <li>Each mapper loads the base set's names into memory.
 *   <li>It scans one file of pages, and emits those of the base set without their furniture.
 * </ol>
 */
final class BasePagesJob {
  record Parameters(StoredPages pages, GraphFolder base, NodeMapping nodeMapping)
      implements PageMapper.Input {}

  private BasePagesJob() {}

  /** Runs the job and makes the copied pages part of the stage's output. */
  static RecordSet<Page> run(StageRun run, GraphFolder base, NodeMapping nodeMapping)
      throws IOException {
    StoredPages pages = run.read(IngestOutput.TYPE).pages(Furniture.OPTION.get(run.conf()));
    JobOutput output =
        pages
            .eachFile(run.job("pages", new Parameters(pages, base, nodeMapping)))
            .compress(TopicOutput.PAGES)
            .map(BasePagesMapper.class)
            .run();
    run.keep(output, TopicOutput.PAGES, StoredPages.LANGUAGES);
    return output.set(TopicOutput.PAGES, Page.class);
  }

  static final class BasePagesMapper extends PageMapper<Parameters> {
    private final Set<String> nodes = new HashSet<>();

    @Override
    protected void setup(Parameters parameters, TaskOutput out) throws IOException {
      for (int block = 0; block < parameters.base.blocks().count(); block++) {
        Collections.addAll(nodes, parameters.base.names(block));
      }
    }

    @Override
    protected void map(PageParts page, Parameters parameters, TaskOutput out) throws IOException {
      if (nodes.contains(parameters.nodeMapping.nodeOf(page.page().getUrl()))) {
        out.emit(TopicOutput.PAGES, page.withoutFurniture(parameters.nodeMapping));
        out.emit(StoredPages.LANGUAGES, new PageLanguage(page.language()));
      }
    }
  }
}
