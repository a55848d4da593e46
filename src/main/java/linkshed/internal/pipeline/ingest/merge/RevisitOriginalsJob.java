package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.records.Dated;
import linkshed.internal.records.WantedOriginal;
import org.apache.hadoop.io.Text;

/**
 * Copies into each period of a timeline the earlier captures that its revisits refer to. They are
 * those that {@link ResolveRevisitsJob} would choose if the input ended with that period. It takes
 * two jobs.
 *
 * <ol>
 *   <li>The first groups captures as {@link ResolveRevisitsJob} does, and {@link WantReducer} lists
 *       the originals that each period lacks.
 *   <li>In the second, {@link CopyReducer} gets the list for one read task, and copies them from
 *       that task's output.
 * </ol>
 */
public final class RevisitOriginalsJob {
  private static final String WANTED = "wanted";

  record Parameters(RecordSet<Dated> read, Cadence cadence, InputScope scope) {}

  private RevisitOriginalsJob() {}

  public static RecordSet<Dated> run(StageRun run, JobOutput read, Cadence cadence)
      throws IOException {
    int tasks = (int) read.count(MergeCounter.TASKS);
    Parameters parameters =
        new Parameters(read.set(ReadSets.DATED, Dated.class), cadence, InputScope.of(run.conf()));
    JobOutput wanted =
        ResolveRevisitsJob.groupCaptures(run.job("revisits", parameters), read)
            .reduce(WantReducer.class, 1 + tasks / 16)
            .run();
    return run.job("originals", parameters)
        .read(wanted.set(WANTED, WantedOriginal.class))
        .withSmallRecords()
        .map(ToReadTaskMapper.class)
        .shuffleToBlocks(WantedOriginal.getClassSchema())
        .reduce(CopyReducer.class, tasks)
        .compress(ReadSets.DATED)
        .run()
        .set(ReadSets.DATED, Dated.class);
  }

  static final class WantReducer extends KeyedReducer<Parameters, Text, CaptureNote> {
    /** The group's best capture in each period. */
    private final NavigableMap<Integer, CaptureNote> best = new TreeMap<>();

    private String group = "";

    @Override
    protected void reduce(
        Text key, Iterable<CaptureNote> notes, Parameters parameters, TaskOutput out)
        throws IOException {
      if (!group.equals(GroupKey.group(key))) {
        group = GroupKey.group(key);
        best.clear();
      }
      Cadence cadence = parameters.cadence();
      for (CaptureNote note : notes) {
        int period = cadence.periodOf(note.getTime());
        if (note.getKind() != CaptureKind.REVISIT) {
          best.merge(period, note, BinaryOperator.maxBy(BestCaptureJob.BETTER));
          continue;
        }
        CaptureNote original =
            best.headMap(period, true).values().stream().max(BestCaptureJob.BETTER).orElse(null);
        if (original != null
            && original.getTime() < Math.max(parameters.scope().from(), cadence.start(period))) {
          out.emit(WANTED, new WantedOriginal(original.getTask(), original.getOrdinal(), period));
        }
      }
    }
  }

  static final class CopyReducer extends BlockReducer<Parameters, WantedOriginal> {
    @Override
    protected void reduce(
        int task, Iterable<WantedOriginal> wanted, Parameters parameters, TaskOutput out)
        throws IOException {
      Map<Integer, Set<Integer>> periods = new HashMap<>();
      for (WantedOriginal original : wanted) {
        periods
            .computeIfAbsent(original.getOrdinal(), ordinal -> new TreeSet<>())
            .add(original.getPeriod());
      }
      parameters
          .read()
          .forEachIn(
              task,
              read -> {
                for (int period : periods.getOrDefault(read.getOrdinal(), Set.of())) {
                  out.emit(
                      ReadSets.DATED,
                      new Dated(
                          period, period, read.getTask(), read.getOrdinal(), read.getContent()));
                }
              });
    }
  }
}
