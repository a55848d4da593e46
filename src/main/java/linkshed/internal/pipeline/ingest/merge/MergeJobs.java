package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.avro.CaptureNote;
import linkshed.avro.NameAlias;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.pipeline.ingest.furniture.RepeatCountJob;
import linkshed.internal.records.CaptureDoubt;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.RenderedText;
import linkshed.internal.text.LanguageDetector;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Turns what was read into one page for each URL, with links that lead to final URLs.
 *
 * <ol>
 *   <li>{@link ResolveRevisitsJob} finds the original of each revisit.
 *   <li>{@link WallJob} finds the redirects to login and consent pages.
 *   <li>{@link BestCaptureJob} keeps one capture of each URL. It is run again if {@link
 *       RepeatedWordingJob} finds more stand-ins, or a rendered text has to follow a redirect.
 *   <li>{@link MirrorLinksJob} resolves the links of pages that a revisit shows at another URL.
 *   <li>{@link CanonicalUrlJob} merges the spellings of a page's URL.
 *   <li>{@link RedirectChainJob} follows redirects to their ends.
 *   <li>{@link AliasLookupJob} finds the names to replace: redirects, spellings and vertex ids.
 *   <li>{@link RepeatCountJob} counts what each site repeats, to find its furniture.
 *   <li>{@link RewriteJob} applies all this to the pages and links.
 * </ol>
 *
 * <p>Only notes, names and hashes are shuffled. A job that the input does not need is left out. An
 * earlier job's output then stands in for it, in which its own sets are empty and its counters 0.
 */
public final class MergeJobs {
  private static final long NOTES_PER_REDUCER = 2_000_000;

  /** How many redirects a rendered text follows to find its page. */
  private static final int TEXT_HOPS = 3;

  /** A reducer holds these in memory. */
  private static final long ALIASES_PER_REDUCER = 500_000;

  /**
   * The job whose pages and links are final, their counts, and what merging left out.
   *
   * @param spellings how many names were merged with another spelling
   */
  public record Result(
      JobOutput output, long pages, long links, long spellings, Map<Loss, Long> losses) {}

  private final StageRun run;
  private final JobOutput read;
  private final @Nullable Path earlier;
  private final Platforms platforms;
  private final int noteReducers;
  private final Map<Loss, Long> losses = new EnumMap<>(Loss.class);

  /** The earlier folder is that of the ingest stage which is being added to, if any is. */
  public MergeJobs(StageRun run, JobOutput read, @Nullable Path earlier) {
    this.earlier = earlier;
    this.run = run;
    this.read = read;
    platforms = InputScope.of(run.conf()).platforms();
    noteReducers = JobPlan.reducersFor(read.count(MergeCounter.NOTES), NOTES_PER_REDUCER);
  }

  /** Takes the counts of the pages and links that were read. */
  public Result run(long pages, long links) throws IOException {
    long notes = read.count(MergeCounter.NOTES);
    long vertices = read.count(MergeCounter.VERTICES);
    long names = read.count(MergeCounter.MERGEABLE_NAMES);
    if (notes + vertices + names == 0) {
      return new Result(read, pages, links, 0, losses);
    }
    if (pages > 0) {
      // The rewrite needs it, and the jobs before that leave a core idle.
      LanguageDetector.loadInBackground();
    }
    JobOutput revisits =
        read.count(MergeCounter.REVISITS) == 0
            ? read
            : countLosses(ResolveRevisitsJob.run(run, read, noteReducers));
    JobOutput chosen = notes == 0 ? read : chooseCaptures(revisits);
    JobOutput mirrors =
        revisits.count(MergeCounter.MIRRORS) == 0
            ? chosen
            : countLosses(MirrorLinksJob.run(run, read, earlier, verdicts(chosen)));
    names += mirrors.count(MergeCounter.MIRRORED_NAMES);
    JobOutput canonical =
        notes == 0 || names == 0 || Aliases.OPTION.get(run.conf()) == Aliases.KEEP
            ? chosen
            : countLosses(CanonicalUrlJob.run(run, platforms, chosen, noteReducers));
    JobOutput redirects = canonical;
    for (int round = 1; redirects.count(MergeCounter.UNSETTLED) > 0; round++) {
      redirects = countLosses(RedirectChainJob.run(run, round, platforms, redirects, noteReducers));
    }
    run.keep(redirects, IngestOutput.ALIASES);

    long lookups = vertices + names + canonical.count(MergeCounter.ALIASES);
    JobOutput replacements = lookups == 0 ? chosen : lookUp(chosen, redirects, mirrors, lookups);
    if (pages + vertices + replacements.count(MergeCounter.REPLACEMENTS) == 0) {
      return new Result(read, pages, links, 0, losses);
    }

    List<RecordSet<PageVerdict>> verdicts =
        Stream.of(chosen, canonical).distinct().map(MergeJobs::verdicts).toList();
    List<RecordSet<?>> changes = new ArrayList<>();
    changes.add(replacements.set(AliasLookupJob.REPLACEMENTS, NameChunk.class));
    changes.add(mirrors.set(MirrorLinksJob.MIRRORS, MirrorLinks.class));
    changes.add(chosen.set(BestCaptureJob.PAGE_TEXTS, PlacedText.class));
    changes.addAll(verdicts);
    if (pages > 0) {
      changes.add(
          RepeatCountJob.run(
              run,
              read.set(PageHashes.SET, PageOutline.class),
              (int) read.count(MergeCounter.TASKS),
              verdicts));
    }
    JobOutput rewritten = countLosses(RewriteJob.run(run, read, earlier, changes));
    losses.put(
        Loss.SPARE_TEXTS, read.count(MergeCounter.TEXTS) - rewritten.count(Loss.RENDERED_TEXTS));
    return new Result(
        rewritten,
        rewritten.count(MergeCounter.PAGES),
        rewritten.count(MergeCounter.LINKS),
        canonical.count(MergeCounter.MERGED_CAPTURES)
            + replacements.count(MergeCounter.MERGED_SPELLINGS),
        losses);
  }

  private JobOutput chooseCaptures(JobOutput revisits) throws IOException {
    List<RecordSet<?>> inputs = new ArrayList<>();
    inputs.add(read.set(ReadSets.NOTES, CaptureNote.class));
    inputs.add(read.set(ReadSets.IDENTITIES, PageIdentity.class));
    if (read.count(MergeCounter.REVISITS) > 0) {
      inputs.add(revisits.set(ReadSets.NOTES, CaptureNote.class));
    }
    if (read.count(MergeCounter.OTHER_METHODS) > 0) {
      inputs.add(read.set(ReadSets.EXCHANGES, Exchange.class));
    }
    inputs.add(read.set(ReadSets.TEXTS, RenderedText.class));
    if (read.count(MergeCounter.REDIRECTS) > 0) {
      inputs.add(doubts(WallJob.run(run, platforms, read, noteReducers)));
    }
    JobOutput chosen = BestCaptureJob.run(run, "choose", inputs, noteReducers);
    boolean doubted = false;
    if (chosen.count(MergeCounter.DOUBTFUL_CAPTURES) > 0) {
      JobOutput repeated = RepeatedWordingJob.run(run, platforms, read, noteReducers);
      inputs.add(doubts(repeated));
      doubted = repeated.count(MergeCounter.DOUBTS) > 0;
    }
    // Each round takes the texts one redirect further.
    long forwarded = 0;
    for (int round = 1;
        round <= TEXT_HOPS && (doubted || chosen.count(MergeCounter.FORWARDED_TEXTS) > forwarded);
        round++) {
      doubted = false;
      forwarded = chosen.count(MergeCounter.FORWARDED_TEXTS);
      List<RecordSet<?>> more = new ArrayList<>(inputs);
      more.add(chosen.set(ReadSets.TEXTS, RenderedText.class));
      chosen = BestCaptureJob.run(run, "choose-" + (round + 1), more, noteReducers);
    }
    return countLosses(chosen);
  }

  private static RecordSet<CaptureDoubt> doubts(JobOutput job) {
    return job.set(WallJob.DOUBTS, CaptureDoubt.class);
  }

  private JobOutput lookUp(JobOutput chosen, JobOutput redirects, JobOutput mirrors, long names)
      throws IOException {
    var parameters =
        new AliasLookupJob.Parameters(
            read,
            redirects.set(IngestOutput.ALIASES, NameAlias.class),
            verdicts(chosen),
            mirrors.set(MirrorLinksJob.MIRRORS, MirrorLinks.class),
            Aliases.OPTION.get(run.conf()),
            platforms,
            JobPlan.reducersFor(names, ALIASES_PER_REDUCER));
    int tasks = Math.max((int) read.count(MergeCounter.TASKS), noteReducers);
    return AliasLookupJob.run(run, parameters, tasks);
  }

  private static RecordSet<PageVerdict> verdicts(JobOutput job) {
    return job.set(BestCaptureJob.VERDICTS, PageVerdict.class);
  }

  private JobOutput countLosses(JobOutput job) {
    for (Loss reason : Loss.values()) {
      losses.merge(reason, job.count(reason), Long::sum);
    }
    return job;
  }
}
