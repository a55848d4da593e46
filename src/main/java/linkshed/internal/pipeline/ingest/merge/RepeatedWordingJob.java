package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.records.CaptureDoubt;
import linkshed.internal.records.Doubt;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.ThinPage;
import org.apache.hadoop.io.Text;

/**
 * Finds the thin pages that say the same as several others, as bot checks and soft 404s do in any
 * language (after Bar-Yossef, Broder, Kumar and Tomkins, 2004).
 *
 * <ol>
 *   <li>{@link WordingMapper} groups thin pages by their wording.
 *   <li>{@link RepeatReducer} writes a doubt for each URL of a group that has several.
 * </ol>
 */
final class RepeatedWordingJob {
  record Parameters(Platforms platforms) {}

  private RepeatedWordingJob() {}

  static JobOutput run(StageRun run, Platforms platforms, JobOutput read, int reducers)
      throws IOException {
    return run.job("wordings", new Parameters(platforms))
        .read(read.set(ReadSets.IDENTITIES, PageIdentity.class))
        .withSmallRecords()
        .opensOnly(0)
        .map(WordingMapper.class)
        .shuffle(Text.class, CaptureDoubt.getClassSchema())
        .configure(GroupKey::install)
        .reduce(RepeatReducer.class, reducers)
        .run();
  }

  static final class WordingMapper extends RecordMapper<Parameters, PageIdentity> {
    @Override
    protected void map(PageIdentity page, Parameters parameters, TaskOutput out)
        throws IOException {
      ThinPage thin = page.getThin();
      if (thin != null) {
        out.send(
            GroupKey.of(
                Integer.toString(thin.getWording()),
                parameters.platforms().variants().key(page.getUrl())),
            new CaptureDoubt(page.getUrl(), Doubt.REPEATED, (long) thin.getWording()));
      }
    }
  }

  static final class RepeatReducer extends KeyedReducer<Parameters, Text, CaptureDoubt> {
    /** Those of the group's first pages, until it is known to have several. */
    private final Set<CaptureDoubt> held = new TreeSet<>();

    private String group = "";
    private int pages;

    @Override
    protected void reduce(
        Text key, Iterable<CaptureDoubt> doubts, Parameters parameters, TaskOutput out)
        throws IOException {
      if (!group.equals(GroupKey.group(key))) {
        group = GroupKey.group(key);
        held.clear();
        pages = 0;
      }
      doubts.forEach(held::add);
      if (++pages >= WallJob.SEVERAL) {
        for (CaptureDoubt doubt : held) {
          out.emit(WallJob.DOUBTS, doubt);
        }
        out.count(MergeCounter.DOUBTS, held.size());
        held.clear();
      }
    }
  }
}
