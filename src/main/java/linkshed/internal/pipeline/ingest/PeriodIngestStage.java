package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.List;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.internal.data.DatedOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import linkshed.internal.records.Dated;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.ReadPage;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Ingest for one period of a timeline: it merges what was dealt to the period, where {@link
 * IngestStage} reads files.
 */
public final class PeriodIngestStage implements Stage {
  private final DatedOutput dated;
  private final int period;
  private final IngestStage ingest;

  public PeriodIngestStage(DatedOutput dated, int period) {
    this.dated = dated;
    this.period = period;
    ingest = new IngestStage(dated.operands());
  }

  @Override
  public OutputType<?> output() {
    return IngestOutput.TYPE;
  }

  @Override
  public int revision() {
    return ingest.revision();
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of();
  }

  @Override
  public List<Option<?>> options() {
    return ingest.options();
  }

  @Override
  public List<String> inputs(Configuration conf) {
    return List.of(dated.result().fingerprint());
  }

  @Override
  public void run(StageRun run) throws IOException {
    JobOutput read =
        run.job("read")
            .read(dated.records(period))
            .set(InputSplits.SPLIT_BYTES, Long.MAX_VALUE)
            .map(DealtMapper.class)
            .compress(IngestOutput.PAGES)
            .run();
    MergeJobs.Result merged =
        new MergeJobs(run, read)
            .run(read.count(MergeCounter.PAGES), read.count(MergeCounter.LINKS));
    if (merged.links() == 0) {
      throw new UsageException("nothing that was captured has a link; give a longer --every");
    }
    run.facts()
        .put(IngestOutput.INPUTS, dated.operands())
        .put(IngestOutput.PAGE_COUNT, merged.pages())
        .put(IngestOutput.LINK_COUNT, merged.links());
    run.keep(read, IngestOutput.ACCOUNTS);
    IngestStage.keep(run, merged);
  }

  /** Writes what a reading task would have found in the period. */
  static final class DealtMapper
      extends Mapper<AvroKey<Dated>, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      CaptureWriter output = new CaptureWriter(context);
      long listed = 0;
      long start = InputScope.of(context.getConfiguration()).from();
      while (context.nextKeyValue()) {
        Object content = context.getCurrentKey().datum().getContent();
        if (content instanceof ReadPage page) {
          output.page(page);
          context.getCounter(MergeCounter.PAGES).increment(1);
          context.getCounter(MergeCounter.LINKS).increment(page.getPage().getLinks().size());
        } else if (content instanceof CaptureNote note) {
          note.setTime(note.getTargetTime() == Timestamps.ALWAYS ? start : note.getTime());
          output.note(note);
        } else if (content instanceof LinkBatch batch) {
          output.links(batch);
          listed += batch.getLinkCount();
          context.getCounter(MergeCounter.LINKS).increment(batch.getLinkCount());
        } else if (content instanceof NameAlias vertex) {
          output.vertex(vertex.getName(), vertex.getTarget());
        } else {
          output.exchange((Exchange) content);
        }
      }
      output.finish();
      // Later stages ask the accounts whether some links came without a page.
      FileStatistics lists = new FileStatistics("", false);
      lists.addLinks(listed);
      Records.emit(context, IngestOutput.ACCOUNTS, lists.toRecord());
    }
  }
}
