package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import linkshed.avro.InputPiece;
import linkshed.avro.PieceSpan;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.records.LooseSegment;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Reads the input files into pages, link batches and the notes that merging needs. It has no
 * reducer.
 *
 * <ol>
 *   <li>{@link InputSplits} plans the splits, and {@link CombinedInputFormat} gives each task its
 *       own.
 *   <li>{@link ReadMapper} reads each split in the format that the file's content shows. It writes
 *       through a {@link CaptureWriter}, or for a timeline a {@link DatedWriter}. When files are
 *       added to a collection, the first tasks instead copy its {@link KeptReading}.
 *   <li>If a split began at a false record, the job is run again with that file unsplit.
 *   <li>If the segments of one WARC record fell to several tasks, it is run again with those tasks
 *       joined.
 * </ol>
 */
final class ReadJob {
  /**
   * What the tasks read, and how.
   *
   * @param conf holds the file formats' options
   * @param cadence null unless the input is read for a timeline
   */
  record Parameters(
      Configuration conf,
      RecordSet<InputPiece> splits,
      InputSelection selection,
      InputScope scope,
      Aliases aliases,
      boolean strict,
      @Nullable Cadence cadence,
      @Nullable KeptReading earlier) {}

  private final StageRun run;
  private final InputFiles input;
  private final InputSelection selection;
  private final @Nullable Cadence cadence;
  private final @Nullable KeptReading earlier;

  ReadJob(
      StageRun run,
      InputFiles input,
      InputSelection selection,
      @Nullable Cadence cadence,
      @Nullable KeptReading earlier) {
    this.earlier = earlier;
    this.run = run;
    this.input = input;
    this.selection = selection;
    this.cadence = cadence;
  }

  JobOutput run() throws IOException {
    List<InputPiece> splits = plan(Set.of());
    JobOutput read = read("read", splits);
    Set<String> misread = InputSplits.misread(read.set(ReadSink.SPANS, PieceSpan.class).readAll());
    if (!misread.isEmpty()) {
      run.progress(
          "reading again, as " + Terminal.count(misread.size(), "file") + " cannot be split");
      splits = plan(misread);
      read = read("read-uncut", splits);
    }
    List<InputPiece> joined =
        InputSplits.joinSegments(
            splits, read.set(ReadSink.LOOSE_SEGMENTS, LooseSegment.class).readAll());
    if (!joined.equals(splits)) {
      run.progress("reading again, as a page goes on in a continuation record");
      read = read("read-joined", joined);
    }
    return earlier == null ? read : earlier.addCountsTo(read);
  }

  private List<InputPiece> plan(Set<String> unsplit) throws IOException {
    List<InputPiece> splits = new ArrayList<>(earlier == null ? List.of() : earlier.splits());
    int firstGroup = splits.size();
    for (InputPiece split : InputSplits.plan(run.conf(), input, selection, unsplit)) {
      split.setGroup(firstGroup + split.getGroup());
      splits.add(split);
    }
    return splits;
  }

  private JobOutput read(String name, List<InputPiece> splits) throws IOException {
    Configuration conf = run.conf();
    InputScope scope = InputScope.of(conf);
    Parameters parameters =
        new Parameters(
            conf,
            run.sideFile(name + "-plan", InputPiece.class, splits),
            selection,
            cadence == null ? scope : scope.forTimeline(),
            Aliases.OPTION.get(conf),
            IngestStage.STRICT.get(conf),
            cadence,
            earlier);
    // On a cluster the input is read where it lies, however little there is.
    return run.job(name, parameters)
        .configure(job -> job.setInputFormatClass(CombinedInputFormat.class))
        .work(input.bytes(), Progress.BYTES)
        .opensOnly(LocalRunner.isLocal(conf) ? input.bytes() : JobPlan.LARGE)
        .map(ReadMapper.class)
        .compress(IngestOutput.PAGES, ReadSets.DATED, ReadSets.REFERENCES, ReadSets.TEXTS)
        .run();
  }

  static final class ReadMapper extends RecordMapper<Parameters, InputPiece> {
    private final List<FileStatistics> statistics = new ArrayList<>();
    private ReadSink sink;

    @Override
    protected void setup(Parameters parameters, TaskOutput out) {
      Cadence cadence = parameters.cadence();
      sink =
          cadence == null
              ? new CaptureWriter(parameters.scope(), parameters.aliases(), out)
              : new DatedWriter(parameters.scope(), cadence, out);
    }

    @Override
    protected void map(InputPiece split, Parameters parameters, TaskOutput out) throws IOException {
      KeptReading earlier = parameters.earlier();
      if (earlier != null && earlier.owns(split)) {
        earlier.copy(out);
        return;
      }
      // A later split may begin at a false record, so only the driver can judge its damage.
      FileStatistics ofSplit =
          new FileStatistics(split.getShown(), parameters.strict() && split.getStart() == 0);
      InputLocation location = InputLocation.ofLocator(split.getPath());
      try (InputFile file =
          new InputFile(parameters.conf(), location, parameters.selection(), out::progress)) {
        file.read(
            new InputPiece(
                split.getGroup(),
                location.id(),
                split.getShown(),
                split.getStart(),
                split.getEnd()),
            parameters.scope(),
            ofSplit,
            sink);
        if (split.getStart() == 0) {
          out.emit(KeptReading.SOURCES, file.describe());
        }
      }
      statistics.add(ofSplit);
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      if (statistics.isEmpty()) {
        return;
      }
      // This reads the records that still lack segments, so the statistics come after it.
      sink.finish();
      for (FileStatistics ofSplit : statistics) {
        out.emit(IngestOutput.ACCOUNTS, ofSplit.toRecord());
      }
    }
  }
}
