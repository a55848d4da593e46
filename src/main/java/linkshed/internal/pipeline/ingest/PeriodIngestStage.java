package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.DatedOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import org.apache.hadoop.conf.Configuration;

/**
 * Ingest for one period of a timeline: it merges the period's records, where {@link IngestStage}
 * reads files.
 */
public final class PeriodIngestStage extends IngestStage {
  private final DatedOutput dated;
  private final int period;

  public PeriodIngestStage(DatedOutput dated, int period) {
    super(dated.operands());
    this.dated = dated;
    this.period = period;
  }

  @Override
  public List<String> inputs(Configuration conf) {
    return List.of(dated.result().fingerprint());
  }

  @Override
  public void run(StageRun run) throws IOException {
    JobOutput read = ReadPeriodJob.run(run, dated.records(period));
    MergeJobs.Result merged =
        new MergeJobs(run, read, null)
            .run(read.count(MergeCounter.PAGES), read.count(MergeCounter.LINKS));
    if (merged.links() == 0) {
      throw new UsageException("nothing that was captured has a link; give a longer --every");
    }
    run.facts()
        .put(IngestOutput.INPUTS, dated.operands())
        .put(IngestOutput.PAGE_COUNT, merged.pages())
        .put(IngestOutput.LINK_COUNT, merged.links());
    run.keep(read, IngestOutput.ACCOUNTS);
    keep(run, merged);
  }
}
