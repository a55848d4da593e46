package linkshed.internal.pipeline.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import linkshed.avro.InputAccount;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.records.CaptureSpan;
import linkshed.internal.text.LanguageDetector;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads archives and edge lists into pages and link batches: first {@link ReadJob}, then {@link
 * MergeJobs}. It reports what it read and what it left out.
 */
public sealed class IngestStage implements Stage permits AddStage, DatedStage, PeriodIngestStage {

  static final Option<Boolean> STRICT =
      Option.flag("strict", "Stop at a damaged record instead of counting it");

  /** How many named files are tried before any is read, so that a mistake shows at once. */
  private static final int TRIED_FIRST = 100;

  private final List<String> operands;

  /** The files in the fingerprint, kept so that a large folder is listed only once. */
  private @Nullable InputFiles listed;

  public IngestStage(List<String> operands) {
    this.operands = List.copyOf(operands);
  }

  @Override
  public OutputType<?> output() {
    return IngestOutput.TYPE;
  }

  @Override
  public int revision() {
    return 7;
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
    listed = list(conf);
    return listed.files().stream()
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
    LanguageDetector.loadInBackground();
    Read read = read(run, /* cadence= */ null);
    IngestStatistics statistics = read.statistics;
    KeptReading earlier = earlier();
    MergeJobs.Result merged =
        new MergeJobs(run, read.job, earlier == null ? null : earlier.stage())
            .run(statistics.pages(), statistics.links());
    statistics.addMerged(merged, read.job.count(MergeCounter.VERTICES));
    run.keep(read.job, IngestOutput.ATTRIBUTES);
    statistics.publish(run);
    keep(run, merged);
    KeptReading.keep(run, read.job, merged.output());
  }

  /** The files to read. */
  InputFiles list(Configuration conf) throws IOException {
    return InputFiles.list(conf, operands);
  }

  InputSelection select(Configuration conf, InputFiles input) throws IOException {
    return InputSelection.of(conf, input);
  }

  /** Null unless the files are added to a collection. */
  @Nullable KeptReading earlier() {
    return null;
  }

  /** The job that read the files, and what it found in them. */
  record Read(JobOutput job, IngestStatistics statistics) {}

  /** The cadence is null unless the input is read for a timeline. */
  Read read(StageRun run, @Nullable Cadence cadence) throws IOException {
    Configuration conf = run.conf();
    // Refuses a period that ends before it starts, and a bad line of --platforms.
    InputScope.of(conf);
    InputFiles input = listed != null ? listed : list(conf);
    for (InputFiles.Entry file :
        input.files().stream().filter(InputFiles.Entry::named).limit(TRIED_FIRST).toList()) {
      IngestStatistics.requireReadable(conf, file, InputSelection.ofAll(input));
    }
    InputSelection selection = select(conf, input);
    KeptReading earlier = earlier();
    JobOutput read = new ReadJob(run, input, selection, cadence, earlier).run();
    List<InputAccount> accounts = read.set(IngestOutput.ACCOUNTS, InputAccount.class).readAll();
    int copied = earlier == null ? 0 : earlier.accounts().size();
    IngestStatistics statistics =
        new IngestStatistics(
            conf,
            input,
            selection,
            accounts.subList(0, copied),
            accounts.subList(copied, accounts.size()));
    statistics.check(STRICT.get(conf));
    run.keep(read, IngestOutput.ACCOUNTS);
    run.facts().put(IngestOutput.INPUTS, operands);
    return new Read(read, statistics);
  }

  static void keep(StageRun run, MergeJobs.Result merged) throws IOException {
    Path rules = new Path(run.folder(), IngestOutput.PLATFORMS);
    try (OutputStream out = rules.getFileSystem(run.conf()).create(rules)) {
      out.write(InputScope.of(run.conf()).platforms().text().getBytes(UTF_8));
    }
    run.keep(
        merged.output(),
        IngestOutput.LINKS,
        IngestOutput.PAGES,
        IngestOutput.CAPTURES,
        StoredPages.LAYOUTS,
        StoredPages.LANGUAGES);
    LongSummaryStatistics times =
        merged.output().set(ReadSets.SPANS, CaptureSpan.class).readAll().stream()
            .flatMapToLong(span -> LongStream.of(span.getFirst(), span.getLast()))
            .summaryStatistics();
    if (times.getCount() > 0) {
      run.facts()
          .put(IngestOutput.FIRST_CAPTURE, Timestamps.day(times.getMin()))
          .put(IngestOutput.LAST_CAPTURE, Timestamps.day(times.getMax()));
    }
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
    report(
        run,
        IngestOutput.GENERATED_LINKS,
        merged.output().count(MergeCounter.GENERATED_LINKS),
        "links in the main text that are no votes, such as share buttons and links in code");
  }

  private static void report(StageRun run, Fact<Long> fact, long count, String what) {
    run.facts().put(fact, count);
    if (count > 0) {
      run.progress("  " + what + ": " + Terminal.count(count));
    }
  }
}
