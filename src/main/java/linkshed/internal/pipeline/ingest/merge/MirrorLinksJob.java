package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageVerdict;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageReferences;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds the link targets of mirrors: revisits that show a page at another URL.
 *
 * <ol>
 *   <li>{@link ToReadTaskMapper} sends the verdicts to the read task that has their pages.
 *   <li>{@link MirrorReducer} resolves each copied page's relative links against the revisit's URL.
 *       For a page from before the period it lists every link, since no link batch holds their
 *       names.
 * </ol>
 */
final class MirrorLinksJob {
  static final String MIRRORS = "mirrors";

  /**
   * @param earlier see {@link ReadPages}
   */
  record Parameters(JobOutput read, @Nullable Path earlier, InputScope scope) {}

  private MirrorLinksJob() {}

  static JobOutput run(
      StageRun run, JobOutput read, @Nullable Path earlier, RecordSet<PageVerdict> verdicts)
      throws IOException {
    return run.job("mirrors", new Parameters(read, earlier, InputScope.of(run.conf())))
        .read(verdicts)
        .withSmallRecords()
        .map(ToReadTaskMapper.class)
        .shuffleToBlocks(PageVerdict.getClassSchema())
        .reduce(MirrorReducer.class, (int) read.count(MergeCounter.TASKS))
        .run();
  }

  static final class MirrorReducer extends BlockReducer<Parameters, PageVerdict> {
    @Override
    protected void reduce(
        int task, Iterable<PageVerdict> verdicts, Parameters parameters, TaskOutput out)
        throws IOException {
      Map<Integer, Set<String>> copies = new HashMap<>();
      for (PageVerdict verdict : verdicts) {
        if (!verdict.getUrl().isEmpty()) {
          copies
              .computeIfAbsent(verdict.getOrdinal(), ordinal -> new TreeSet<>())
              .add(verdict.getUrl());
        }
      }
      JobOutput read = parameters.read();
      InputScope scope = parameters.scope();
      try (RecordFile<PageReferences> references =
              read.set(ReadSets.REFERENCES, PageReferences.class).open(task);
          ReadPages pages =
              scope.hasPeriod() ? ReadPages.open(read, parameters.earlier(), task, out) : null) {
        int ordinal = 0;
        for (PageReferences written : references) {
          Page page = pages == null ? null : pages.next();
          List<Outlink> unbatched =
              page == null || scope.covers(page.getCaptured()) ? List.of() : page.getLinks();
          for (String url : copies.getOrDefault(ordinal, Set.of())) {
            boolean moved = !url.equals(written.getUrl()) && !written.getReferences().isBlank();
            List<String> targets =
                new ArrayList<>(
                    moved ? targets(written, url) : Collections.nCopies(unbatched.size(), ""));
            for (int i = 0; i < unbatched.size(); i++) {
              targets.set(
                  i, targets.get(i).isEmpty() ? unbatched.get(i).getTarget() : targets.get(i));
            }
            if (!targets.isEmpty()) {
              out.emit(MIRRORS, new MirrorLinks(task, ordinal, url, targets));
              out.count(MergeCounter.MIRRORED_NAMES, targets.size());
            }
          }
          ordinal++;
          out.progress();
        }
      }
    }
  }

  private static List<String> targets(PageReferences page, String url) {
    Charset charset = Charset.forName(page.getCharset());
    String base = Objects.requireNonNullElse(Urls.resolve(url, page.getBase(), charset), url);
    String[] references = page.getReferences().split("\n", -1);
    return Stream.of(references)
        .limit(references.length - 1L)
        .map(reference -> reference.isEmpty() ? null : Urls.resolve(base, reference, charset))
        .map(target -> target == null || target.length() > Limits.NAME_LENGTH ? "" : target)
        .toList();
  }
}
