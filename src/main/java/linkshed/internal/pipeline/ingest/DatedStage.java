package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.data.DatedOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import linkshed.internal.pipeline.ingest.files.Inputs;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.pipeline.ingest.merge.RevisitOriginalsJob;
import linkshed.internal.records.Dated;
import linkshed.internal.records.RangeTally;
import org.apache.hadoop.conf.Configuration;

/** Reads the input once for a timeline, and splits it by period. */
public final class DatedStage extends IngestStage {
  /** Twenty years of months. Each period has a thread in the driver, and a folder. */
  static final int MAX_PERIODS = 240;

  public DatedStage(Inputs inputs) {
    super(inputs, null);
  }

  /** A timeline keeps no record of its files, so its fingerprint must describe each. */
  @Override
  InputFiles list(Configuration conf) throws IOException {
    return super.list(conf).lookedAt(conf, file -> true);
  }

  @Override
  public OutputType<?> output() {
    return DatedOutput.TYPE;
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(Stream.of(Cadence.OPTION), super.options().stream()).toList();
  }

  @Override
  public void run(StageRun run) throws IOException {
    Cadence cadence = Cadence.OPTION.get(run.conf());
    Read input = read(run, cadence);
    JobOutput read = input.job();
    IngestStatistics statistics = input.statistics();
    Map<Loss, Long> losses =
        Map.of(
            Loss.OUTSIDE_PERIOD,
            read.count(Loss.OUTSIDE_PERIOD),
            Loss.UNDATED_CAPTURES,
            read.count(Loss.UNDATED_CAPTURES));
    statistics.addMerged(
        new MergeJobs.Result(read, statistics.pages(), statistics.links(), 0, losses),
        read.count(MergeCounter.VERTICES));

    SortedMap<Integer, Long> periods =
        periods(read.set(DatedWriter.TALLIES, RangeTally.class).readAll(), cadence);

    List<RecordSet<Dated>> records =
        new ArrayList<>(List.of(read.set(ReadSets.DATED, Dated.class)));
    if (read.count(MergeCounter.REVISITS) > 0) {
      records.add(RevisitOriginalsJob.run(run, read, cadence));
    }
    JobOutput byPeriod =
        SplitByPeriodJob.run(run, records, periods, (int) read.count(MergeCounter.TASKS), cadence);
    run.keep(byPeriod, periods.keySet().stream().map(cadence::name).toList());
    statistics.publish(run);
    run.facts().put(DatedOutput.PERIODS, List.copyOf(periods.keySet()));
    int empty = periods.lastKey() - periods.firstKey() + 1 - periods.size();
    run.progress(
        Terminal.count(periods.size(), Option.spell(cadence))
            + " from "
            + cadence.name(periods.firstKey())
            + " to "
            + cadence.name(periods.lastKey())
            + (empty == 0
                ? ""
                : ", and " + Terminal.count(empty) + " more in which nothing was captured"));
  }

  /** The size in bytes of each period that was crawled. Refuses too few periods, and too many. */
  private static SortedMap<Integer, Long> periods(List<RangeTally> tallies, Cadence cadence) {
    IntSummaryStatistics ends =
        tallies.stream()
            .filter(RangeTally::getCrawled)
            .flatMapToInt(tally -> range(tally).ends())
            .summaryStatistics();
    if (ends.getCount() == 0) {
      throw new UsageException(
          "the input has no dates, so it has no timeline; give archives, or links with a column headed 'date' or named by --columns");
    }
    int span = ends.getMax() - ends.getMin() + 1;
    if (span > MAX_PERIODS) {
      throw new UsageException(
          "the input runs from "
              + cadence.name(ends.getMin())
              + " to "
              + cadence.name(ends.getMax())
              + ", which is "
              + Terminal.count(span, Option.spell(cadence))
              + ", and the limit is "
              + MAX_PERIODS
              + "; "
              + coarser(ends, cadence)
              + "narrow it with --from and --to");
    }
    SortedMap<Integer, Long> periods = new TreeMap<>();
    for (int number : IntStream.rangeClosed(ends.getMin(), ends.getMax()).toArray()) {
      List<RangeTally> own =
          tallies.stream().filter(tally -> range(tally).contains(number)).toList();
      if (own.stream().anyMatch(RangeTally::getCrawled)) {
        periods.put(number, own.stream().mapToLong(RangeTally::getSize).sum());
      }
    }
    if (periods.size() < 2) {
      throw new UsageException(
          "all of the input is from "
              + cadence.name(ends.getMin())
              + ", and a timeline needs two periods; "
              + (cadence == Cadence.MONTH ? "" : "try --every month, or ")
              + "use 'linkshed run'");
    }
    return periods;
  }

  /** Advice on the finest cadence that keeps to the limit, if any does. */
  private static String coarser(IntSummaryStatistics ends, Cadence cadence) {
    return Stream.of(Cadence.QUARTER, Cadence.YEAR)
        .filter(
            other ->
                other.periodOf(cadence.start(ends.getMax()))
                        - other.periodOf(cadence.start(ends.getMin()))
                    < MAX_PERIODS)
        .findFirst()
        .map(other -> "give --every " + Option.spell(other) + ", or ")
        .orElse("");
  }

  private static PeriodRange range(RangeTally tally) {
    return new PeriodRange(tally.getFirst(), tally.getLast());
  }
}
