package linkshed.internal.pipeline.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import linkshed.avro.InputAccount;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import linkshed.internal.pipeline.ingest.files.Inputs;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.records.CaptureSpan;
import linkshed.internal.records.InputSource;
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

  /** The same for files on other machines, each of which takes some requests. */
  private static final int REMOTE_TRIED_FIRST = 3;

  private final Inputs inputs;

  /** The folder that an earlier run of this command may have read the same files into. */
  private final @Nullable OutputFolder previous;

  /** The files in the fingerprint, kept so that a large folder is listed only once. */
  private @Nullable InputFiles listed;

  private String listVersion = "";

  public IngestStage(List<String> operands) {
    this(Inputs.of(operands), null);
  }

  public IngestStage(Inputs inputs, @Nullable OutputFolder previous) {
    this.inputs = inputs;
    this.previous = previous;
  }

  @Override
  public OutputType<?> output() {
    return IngestOutput.TYPE;
  }

  @Override
  public int revision() {
    return 9;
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
    List<String> lines = new ArrayList<>();
    for (InputFiles.Entry file : listed.files()) {
      InputLocation location = file.location();
      String version =
          location.version().equals(InputLocation.UNVERSIONED)
              ? UUID.randomUUID().toString()
              : location.version();
      lines.add(
          location.id() + " " + location.size() + " " + version + (file.named() ? "" : " found"));
    }
    if (previous != null && listed.files().stream().anyMatch(file -> file.location().size() < 0)) {
      listVersion = listVersion(conf, listed, previous);
      lines.add(listVersion);
    }
    return lines;
  }

  /**
   * The files of a long list are not looked at before they are first read. Afterwards they are, to
   * see whether any has changed.
   */
  private static String listVersion(Configuration conf, InputFiles files, OutputFolder previous)
      throws IOException {
    KeptReading kept = new KeptReading(conf, new Path(previous.path(), IngestOutput.TYPE.stage()));
    Optional<Facts> facts = previous.factsOf(IngestOutput.TYPE);
    Map<String, InputSource> sources =
        facts.isPresent() && kept.exists() ? kept.sourcesByPath() : Map.of();
    if (!files.files().stream().allMatch(file -> sources.containsKey(file.location().id()))) {
      return "";
    }
    String before = facts.orElseThrow().get(IngestOutput.LIST_VERSION);
    boolean same =
        files.lookedAt(conf, file -> true).files().stream()
            .allMatch(
                file ->
                    KeptReading.isUnchanged(sources.get(file.location().id()), file.location()));
    return same ? before : Integer.toString(before.isEmpty() ? 1 : Integer.parseInt(before) + 1);
  }

  /** Pages and links take more room unpacked than their files do. */
  @Override
  public long size(Results earlier) throws IOException {
    return listed == null ? JobPlan.LARGE : 2 * listed.bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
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
    long carried = merged.output().count(MergeCounter.CARRIED_PAGES);
    if (carried > 0) {
      run.progress(
          "  earlier pages that the new files leave as they were: " + Terminal.count(carried));
    }
  }

  /** The files to read. */
  InputFiles list(Configuration conf) throws IOException {
    return InputFiles.list(conf, inputs);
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
    List<InputFiles.Entry> named =
        input.files().stream().filter(InputFiles.Entry::named).limit(TRIED_FIRST).toList();
    for (int i = 0; i < named.size(); i++) {
      if (i < REMOTE_TRIED_FIRST || named.get(i).location().isLocal()) {
        IngestStatistics.requireReadable(conf, named.get(i), InputSelection.ofAll(input));
      }
    }
    input.files().stream()
        .filter(file -> file.location().version().equals(InputLocation.UNVERSIONED))
        .findFirst()
        .ifPresent(
            file ->
                run.progress(
                    "the server of "
                        + file.shown()
                        + " gives no ETag or date, so each run reads it again"));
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
    run.facts().put(IngestOutput.INPUTS, inputs.shownOperands());
    if (!inputs.list().isEmpty()) {
      run.facts().put(IngestOutput.INPUT_LISTS, inputs.shownLists());
    }
    if (!listVersion.isEmpty()) {
      run.facts().put(IngestOutput.LIST_VERSION, listVersion);
    }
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
