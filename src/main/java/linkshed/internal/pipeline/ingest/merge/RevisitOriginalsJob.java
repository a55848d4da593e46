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
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.records.Dated;
import linkshed.internal.records.WantedOriginal;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Copies to each period of a timeline the earlier captures that its revisits show again. They are
 * those that {@link RevisitReducer} would choose if the input ended with that period.
 */
public final class RevisitOriginalsJob {
  /** The set of {@link Dated} records: all that a task read, or the copies. */
  public static final String DATED = "dated";

  private static final String WANTED = "wanted";

  private RevisitOriginalsJob() {}

  public static JobOutput copy(StageRun run, JobOutput read) throws IOException {
    int tasks = (int) read.count(MergeCounter.TASKS);
    JobOutput wanted =
        run.job("revisits")
            .read(read.folder(), ReadSets.NOTES)
            .withSmallRecords()
            .map(RevisitMapper.class)
            .shuffle(Text.class, CaptureNote.getClassSchema())
            .configure(job -> job.setPartitionerClass(SubjectKey.BySubject.class))
            .reduce(WantReducer.class, 1 + tasks / 16)
            .run();
    return run.job("originals")
        .read(wanted.folder(), WANTED)
        .withSmallRecords()
        .set(MergeJobs.READ, read.folder())
        .map(WantMapper.class)
        .shuffleToBlocks(WantedOriginal.getClassSchema())
        .reduce(CopyReducer.class, tasks)
        .compress(DATED)
        .run();
  }

  static final class WantReducer
      extends Reducer<Text, AvroValue<CaptureNote>, Text, AvroValue<SpecificRecord>> {
    /** The subject's best capture in each period. */
    private final NavigableMap<Integer, CaptureNote> best = new TreeMap<>();

    private String subject = "";
    private Cadence cadence;
    private InputScope scope;

    @Override
    protected void setup(Context context) {
      cadence = Cadence.OPTION.get(context.getConfiguration());
      scope = InputScope.of(context.getConfiguration());
    }

    @Override
    protected void reduce(Text key, Iterable<AvroValue<CaptureNote>> notes, Context context)
        throws IOException, InterruptedException {
      if (!subject.equals(SubjectKey.subject(key))) {
        subject = SubjectKey.subject(key);
        best.clear();
      }
      for (AvroValue<CaptureNote> value : notes) {
        CaptureNote note = value.datum();
        int period = cadence.periodOf(note.getTime());
        if (note.getKind() != CaptureKind.REVISIT) {
          best.merge(period, note, BinaryOperator.maxBy(ChoiceReducer.BETTER));
          continue;
        }
        CaptureNote original =
            best.headMap(period, true).values().stream().max(ChoiceReducer.BETTER).orElse(null);
        if (original != null
            && original.getTime() < Math.max(scope.from(), cadence.start(period))) {
          Records.emit(
              context,
              WANTED,
              new WantedOriginal(original.getTask(), original.getOrdinal(), period));
        }
      }
    }
  }

  static final class WantMapper
      extends Mapper<
          AvroKey<WantedOriginal>, NullWritable, LongWritable, AvroValue<WantedOriginal>> {
    @Override
    protected void map(AvroKey<WantedOriginal> wanted, NullWritable none, Context context)
        throws IOException, InterruptedException {
      context.write(ShuffleKey.to(wanted.datum().getTask(), 0), new AvroValue<>(wanted.datum()));
    }
  }

  /** Reads one reading task's output where it lies. */
  static final class CopyReducer
      extends Reducer<LongWritable, AvroValue<WantedOriginal>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable route, Iterable<AvroValue<WantedOriginal>> wanted, Context context)
        throws IOException, InterruptedException {
      Map<Integer, Set<Integer>> periods = new HashMap<>();
      wanted.forEach(
          value ->
              periods
                  .computeIfAbsent(value.datum().getOrdinal(), ordinal -> new TreeSet<>())
                  .add(value.datum().getPeriod()));
      Configuration conf = context.getConfiguration();
      new RecordSet<>(conf, new Path(conf.getRaw(MergeJobs.READ)), DATED, Dated.class)
          .legacyForEachIn(
              ShuffleKey.block(route),
              read -> {
                for (int period : periods.getOrDefault(read.getOrdinal(), Set.of())) {
                  Records.emit(
                      context,
                      DATED,
                      new Dated(
                          period, period, read.getTask(), read.getOrdinal(), read.getContent()));
                }
              });
    }
  }
}
