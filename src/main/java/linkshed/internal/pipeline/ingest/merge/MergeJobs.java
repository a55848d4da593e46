package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.pipeline.ingest.furniture.RepeatCountJob;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.MergeableNames;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.RepeatCounts;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;

/**
 * Makes one page of each URL's captures and of each page's spellings, replaces redirects and the
 * ids of vertices, and marks furniture. Only notes, names and hashes are shuffled. A job is left
 * out when the input has no need of it.
 */
public final class MergeJobs {
  /** The folder of the reading job. */
  static final String READ = "linkshed.task.read";

  static final String HAS_VERTICES = "linkshed.task.has-vertices";
  static final String LAST_ROUND = "linkshed.task.last-round";

  /** Each round doubles the hops followed, so chains of 32 end; browsers give up after 20. */
  private static final int ROUNDS = 6;

  private static final long NOTES_PER_REDUCER = 2_000_000;

  /** A reducer holds these in memory. */
  private static final long ALIASES_PER_REDUCER = 500_000;

  /**
   * The job whose pages and links are final, their numbers, and what merging left out.
   *
   * @param spellings how many names were merged with another spelling
   */
  public record Result(
      JobOutput output, long pages, long links, long spellings, Map<Loss, Long> losses) {}

  private final StageRun run;
  private final JobOutput read;
  private final Map<Loss, Long> losses = new EnumMap<>(Loss.class);

  /** Whether a revisit shows a page at another URL, or one from before the period. */
  private boolean mirrored;

  public MergeJobs(StageRun run, JobOutput read) {
    this.run = run;
    this.read = read;
  }

  /** Takes the numbers of pages and links that were read. */
  public Result run(long pages, long links) throws IOException {
    long vertices = read.count(MergeCounter.VERTICES);
    long names = read.count(MergeCounter.MERGEABLE_NAMES);
    if (read.count(MergeCounter.NOTES) + vertices + names == 0) {
      return new Result(read, pages, links, 0, losses);
    }
    JobOutput chosen = choose();
    JobOutput mirrors = resolveMirrors(chosen);
    JobOutput spelt = mergeSpellings(chosen, names + mirrors.count(MergeCounter.MIRRORED_NAMES));
    JobOutput followed = followRedirects(spelt);
    run.keep(followed, IngestOutput.ALIASES);
    long held =
        vertices
            + names
            + mirrors.count(MergeCounter.MIRRORED_NAMES)
            + spelt.count(MergeCounter.ALIASES);
    JobOutput replacements = held == 0 ? chosen : lookUp(chosen, followed, mirrors, held);
    if (pages + vertices + replacements.count(MergeCounter.REPLACEMENTS) == 0) {
      return new Result(read, pages, links, 0, losses);
    }
    List<RecordSet<PageVerdict>> verdicts =
        Stream.of(chosen, spelt)
            .distinct()
            .map(
                job ->
                    new RecordSet<>(
                        run.conf(), job.folder(), ChoiceReducer.VERDICTS, PageVerdict.class))
            .toList();
    int tasks = (int) read.count(MergeCounter.TASKS);
    JobPlan<?> rewrite =
        run.job("rewrite")
            .read(read.folder(), ReadSets.RECEIPTS)
            .read(replacements.folder(), LookupReducer.REPLACEMENTS)
            .read(mirrors.folder(), MirrorReducer.MIRRORS);
    verdicts.forEach(rewrite::read);
    if (pages > 0) {
      rewrite.read(
          RepeatCountJob.count(run, read.folder(), tasks, verdicts).folder(), RepeatCountJob.SET);
    }
    JobOutput rewritten =
        finish(
            rewrite
                .set(READ, read.folder())
                .set(HAS_VERTICES, vertices > 0)
                .map(ChangeMapper.class)
                .shuffleToBlocks(
                    ReadReceipt.getClassSchema(),
                    PageVerdict.getClassSchema(),
                    NameChunk.getClassSchema(),
                    RepeatCounts.getClassSchema(),
                    MirrorLinks.getClassSchema())
                .reduce(RewriteReducer.class, tasks)
                .compress(IngestOutput.PAGES));
    return new Result(
        rewritten,
        rewritten.count(MergeCounter.PAGES),
        rewritten.count(MergeCounter.LINKS),
        spelt.count(MergeCounter.MERGED_CAPTURES)
            + replacements.count(MergeCounter.MERGED_SPELLINGS),
        losses);
  }

  private JobOutput resolveMirrors(JobOutput chosen) throws IOException {
    if (!mirrored) {
      return chosen;
    }
    return finish(
        run.job("mirrors")
            .read(chosen.folder(), ChoiceReducer.VERDICTS)
            .set(READ, read.folder())
            .map(ChangeMapper.class)
            .shuffleToBlocks(PageVerdict.getClassSchema())
            .reduce(MirrorReducer.class, (int) read.count(MergeCounter.TASKS)));
  }

  private JobOutput mergeSpellings(JobOutput chosen, long names) throws IOException {
    if (read.count(MergeCounter.NOTES) == 0
        || names == 0
        || Aliases.OPTION.get(run.conf()) == Aliases.KEEP) {
      return chosen;
    }
    return finish(
        run.job("spellings")
            .read(chosen.folder(), ReadSets.IDENTITIES)
            .read(chosen.folder(), IngestOutput.ALIASES)
            .map(SpellingMapper.class)
            .shuffle(Text.class, PageIdentity.getClassSchema(), NameAlias.getClassSchema())
            .configure(job -> job.setPartitionerClass(SubjectKey.BySubject.class))
            .reduce(
                SpellingReducer.class,
                reducers(read.count(MergeCounter.NOTES), NOTES_PER_REDUCER)));
  }

  private JobOutput choose() throws IOException {
    if (read.count(MergeCounter.NOTES) == 0) {
      return read;
    }
    int reducers = reducers(read.count(MergeCounter.NOTES), NOTES_PER_REDUCER);
    JobPlan<?> choose =
        run.job("choose")
            .read(read.folder(), ReadSets.NOTES)
            .read(read.folder(), ReadSets.IDENTITIES);
    if (read.count(MergeCounter.REVISITS) > 0) {
      JobOutput revisited =
          finish(
              run.job("revisits")
                  .read(read.folder(), ReadSets.NOTES)
                  .map(RevisitMapper.class)
                  .shuffle(Text.class, CaptureNote.getClassSchema())
                  .configure(job -> job.setPartitionerClass(SubjectKey.BySubject.class))
                  .reduce(RevisitReducer.class, reducers));
      choose.read(revisited.folder(), ReadSets.NOTES);
      mirrored = revisited.count(MergeCounter.MIRRORS) > 0;
    }
    if (read.count(MergeCounter.OTHER_METHODS) > 0) {
      choose.read(read.folder(), ReadSets.EXCHANGES);
    }
    return finish(
        choose
            .map(ChoiceMapper.class)
            .shuffle(
                Text.class,
                CaptureNote.getClassSchema(),
                PageIdentity.getClassSchema(),
                Exchange.getClassSchema())
            .reduce(ChoiceReducer.class, reducers));
  }

  private JobOutput followRedirects(JobOutput chosen) throws IOException {
    JobOutput redirects = chosen;
    for (int round = 1; redirects.count(MergeCounter.UNSETTLED) > 0; round++) {
      redirects =
          finish(
              run.job("redirects-" + round)
                  .read(redirects.folder(), IngestOutput.ALIASES)
                  .set(LAST_ROUND, round == ROUNDS)
                  .map(HopMapper.class)
                  .shuffle(Text.class, NameAlias.getClassSchema())
                  .configure(job -> job.setPartitionerClass(SubjectKey.BySubject.class))
                  .reduce(
                      HopReducer.class,
                      reducers(read.count(MergeCounter.NOTES), NOTES_PER_REDUCER)));
    }
    return redirects;
  }

  private JobOutput lookUp(JobOutput chosen, JobOutput redirects, JobOutput mirrors, long aliases)
      throws IOException {
    Configuration conf = run.conf();
    int parts =
        Math.max(
            (int) read.count(MergeCounter.TASKS),
            reducers(read.count(MergeCounter.NOTES), NOTES_PER_REDUCER));
    return finish(
        run.job("look-up")
            .tasks(parts)
            .expectMapOutput(
                4
                    * new RecordSet<>(conf, read.folder(), IngestOutput.LINKS, LinkBatch.class)
                        .bytes()
                    / parts)
            .set(READ, read.folder())
            .set(
                LookupMapper.REDIRECTS,
                new RecordSet<>(conf, redirects.folder(), IngestOutput.ALIASES, NameAlias.class))
            .set(
                LookupMapper.VERDICTS,
                new RecordSet<>(conf, chosen.folder(), ChoiceReducer.VERDICTS, PageVerdict.class))
            .set(
                LookupMapper.MIRRORS,
                new RecordSet<>(conf, mirrors.folder(), MirrorReducer.MIRRORS, MirrorLinks.class))
            .map(LookupMapper.class)
            .shuffleToBlocks(NameChunk.getClassSchema(), MergeableNames.getClassSchema())
            .reduce(LookupReducer.class, reducers(aliases, ALIASES_PER_REDUCER)));
  }

  private JobOutput finish(JobPlan<?> job) throws IOException {
    JobOutput output = job.withSmallRecords().run();
    for (Loss reason : Loss.values()) {
      losses.merge(reason, output.count(reason), Long::sum);
    }
    return output;
  }

  private static int reducers(long records, long share) {
    return (int) (1 + records / share);
  }
}
