package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.avro.InputAccount;
import linkshed.avro.InputPiece;
import linkshed.avro.PieceSpan;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import linkshed.internal.pipeline.ingest.merge.RevisitOriginalsJob;
import linkshed.internal.records.LooseSegment;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Reads archives and edge lists into pages and batches of links, and accounts for all it met. */
public final class IngestStage implements Stage {

  static final Option<Boolean> STRICT =
      Option.flag("strict", "Stop at a damaged record instead of counting it");

  /** How many named files are tried before any is read, so that a mistake shows at once. */
  private static final int TRIED_FIRST = 100;

  private final List<String> operands;

  public IngestStage(List<String> operands) {
    this.operands = List.copyOf(operands);
  }

  @Override
  public OutputType<?> output() {
    return IngestOutput.TYPE;
  }

  @Override
  public int revision() {
    return 5;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of();
  }

  @Override
  public List<Option<?>> options() {
    return Stream.of(
            InputScope.OPTIONS, FileFormats.options(), List.<Option<?>>of(Aliases.OPTION, STRICT))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<String> inputs(Configuration conf) throws IOException {
    return InputFiles.list(conf, operands).files().stream()
        .map(
            file ->
                file.status().getPath()
                    + " "
                    + file.status().getLen()
                    + " "
                    + file.status().getModificationTime()
                    + (file.named() ? "" : " found"))
        .toList();
  }

  @Override
  public void run(StageRun run) throws IOException {
    Read read = read(run, /* byPeriod= */ false);
    IngestStatistics ledger = read.ledger;
    MergeJobs.Result merged = new MergeJobs(run, read.job).run(ledger.pages(), ledger.links());
    ledger.settle(merged, read.job.count(MergeCounter.VERTICES));
    run.keep(read.job, IngestOutput.ATTRIBUTES);
    ledger.publish(run);
    keep(run, merged);
  }

  /** The job that read the files, and the account of them. */
  record Read(JobOutput job, IngestStatistics ledger) {}

  Read read(StageRun run, boolean byPeriod) throws IOException {
    Configuration conf = run.conf();
    // Refuses a period that ends before it starts.
    InputScope.of(conf);
    InputFiles input = InputFiles.list(conf, operands);
    List<InputFiles.Entry> named = input.files().stream().filter(InputFiles.Entry::named).toList();
    for (InputFiles.Entry file : named.subList(0, Math.min(named.size(), TRIED_FIRST))) {
      IngestStatistics.requireReadable(conf, file, InputSelection.ofAll(input));
    }
    InputSelection admission = InputSelection.of(conf, input);
    JobOutput read = new Pass(run, input, admission, byPeriod).readSoundly();
    IngestStatistics ledger =
        new IngestStatistics(
            conf,
            input,
            admission,
            Records.readAll(conf, read.folder(), IngestOutput.ACCOUNTS, InputAccount.class));
    ledger.check(STRICT.get(conf));

    run.keep(read, IngestOutput.ACCOUNTS);
    run.facts().put(IngestOutput.INPUTS, operands);
    return new Read(read, ledger);
  }

  static void keep(StageRun run, MergeJobs.Result merged) {
    run.keep(
        merged.output(),
        IngestOutput.LINKS,
        IngestOutput.PAGES,
        IngestOutput.CAPTURES,
        StoredPages.LAYOUTS);
    report(
        run,
        IngestOutput.MERGED_SPELLINGS,
        merged.spellings(),
        "other spellings of a page, merged with it");
    report(
        run,
        IngestOutput.FURNITURE_LINKS,
        merged.output().count(MergeCounter.FURNITURE_LINKS),
        "links in menus, sidebars and footers, marked as furniture");
  }

  private static void report(StageRun run, Fact<Long> fact, long count, String what) {
    run.facts().put(fact, count);
    if (count > 0) {
      run.progress("  " + what + ": " + Terminal.count(count));
    }
  }

  private record Pass(StageRun run, InputFiles input, InputSelection admission, boolean byPeriod) {
    /** Reads again where the first sharing among tasks turns out to have cut something in two. */
    JobOutput readSoundly() throws IOException {
      Configuration conf = run.conf();
      List<InputPiece> plan = InputSplits.plan(conf, input.files(), admission, Set.of());
      JobOutput read = read("read", plan);
      Set<String> misread =
          InputSplits.misread(
              Records.readAll(conf, read.folder(), ReadOutput.SPANS, PieceSpan.class));
      if (!misread.isEmpty()) {
        run.progress(
            "reading again, as " + Terminal.count(misread.size(), "file") + " cannot be split");
        plan = InputSplits.plan(conf, input.files(), admission, misread);
        read = read("read-uncut", plan);
      }
      List<InputPiece> joined =
          InputSplits.joinSegments(
              plan,
              Records.readAll(conf, read.folder(), ReadOutput.LOOSE_SEGMENTS, LooseSegment.class));
      if (!joined.equals(plan)) {
        run.progress("reading again, as a page goes on in a continuation record");
        read = read("read-joined", joined);
      }
      return read;
    }

    private JobOutput read(String name, List<InputPiece> pieces) throws IOException {
      Path plan = new Path(run.jobsFolder(), name + "-plan.avro");
      Records.write(run.conf(), plan, InputPiece.class, pieces);
      return run.job(name)
          .configure(job -> job.setInputFormatClass(PieceInputFormat.class))
          .configure(job -> admission.store(job.getConfiguration()))
          .set(PieceInputFormat.PLAN, plan)
          .work(input.bytes(), Progress.BYTES)
          .map(ReadMapper.class)
          .set(InputScope.BY_PERIOD, byPeriod)
          .compress(IngestOutput.PAGES, RevisitOriginalsJob.DATED)
          .run();
    }
  }
}
