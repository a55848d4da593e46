package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.records.Dated;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.ReadPage;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;

/**
 * Stands in for {@link ReadJob} in one period of a timeline. Its one step, {@link ReplayMapper},
 * replays the period's records to a {@link CaptureWriter}, as if they came from files.
 */
final class ReadPeriodJob {
  record Parameters(InputScope scope, Aliases aliases) {}

  private ReadPeriodJob() {}

  static JobOutput run(StageRun run, RecordSet<Dated> records) throws IOException {
    return run.job(
            "read", new Parameters(InputScope.of(run.conf()), Aliases.OPTION.get(run.conf())))
        .read(records)
        .configure(InputSplits::ignoreSplitSize)
        .map(ReplayMapper.class)
        .compress(IngestOutput.PAGES)
        .run();
  }

  static final class ReplayMapper extends RecordMapper<Parameters, Dated> {
    private CaptureWriter writer;
    private long edgeListLinks;

    @Override
    protected void setup(Parameters parameters, TaskOutput out) {
      writer = new CaptureWriter(parameters.scope(), parameters.aliases(), out);
    }

    @Override
    protected void map(Dated record, Parameters parameters, TaskOutput out) throws IOException {
      Object content = record.getContent();
      if (content instanceof ReadPage page) {
        writer.page(page);
        out.count(MergeCounter.PAGES, 1);
        out.count(MergeCounter.LINKS, page.getPage().getLinks().size());
      } else if (content instanceof CaptureNote note) {
        if (note.getTargetTime() == Timestamps.ALWAYS) {
          note.setTime(parameters.scope().from());
        }
        writer.note(note);
      } else if (content instanceof LinkBatch batch) {
        writer.links(batch);
        edgeListLinks += batch.getLinkCount();
        out.count(MergeCounter.LINKS, batch.getLinkCount());
      } else if (content instanceof Redirect redirect) {
        writer.redirect(redirect);
      } else if (content instanceof RenderedText text) {
        writer.renderedText(text);
      } else if (content instanceof NameAlias vertex) {
        writer.vertex(vertex.getName(), vertex.getTarget());
      } else {
        writer.exchange((Exchange) content);
      }
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      writer.finish();
      // Later stages look here to see whether some links came without a page.
      FileStatistics edgeLists = new FileStatistics("", false);
      edgeLists.addLinks(edgeListLinks);
      out.emit(IngestOutput.ACCOUNTS, edgeLists.toRecord());
    }
  }
}
