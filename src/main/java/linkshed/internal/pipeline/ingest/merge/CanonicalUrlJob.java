package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import linkshed.avro.NameAlias;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.records.PageIdentity;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Merges the captured spellings of a page's URL, unless their content differs.
 *
 * <ol>
 *   <li>{@link VariantMapper} groups pages and redirects by {@link UrlVariants#key}, the preferred
 *       spelling first. A page with a rel=canonical joins that URL's group.
 *   <li>{@link NearDuplicateReducer} compares the pages' MinHash sketches, and makes each
 *       near-duplicate an alias of the first page like it. It also writes an alias for the group's
 *       key, which stands for all spellings that were not captured.
 * </ol>
 */
final class CanonicalUrlJob {
  /** A page is compared with at most this many others of its group, which bounds the memory. */
  private static final int COMPARED = 16;

  /** The least Jaccard similarity of near-duplicates that have the same title. */
  private static final double ALIKE = 0.6;

  /** The same where the titles differ. */
  private static final double NEARLY_EQUAL = 0.85;

  record Parameters(Platforms platforms) {}

  private CanonicalUrlJob() {}

  static JobOutput run(StageRun run, Platforms platforms, JobOutput chosen, int reducers)
      throws IOException {
    return run.job("spellings", new Parameters(platforms))
        .read(chosen.set(ReadSets.IDENTITIES, PageIdentity.class))
        .read(chosen.set(IngestOutput.ALIASES, NameAlias.class))
        .withSmallRecords()
        .opensOnly(0)
        .map(VariantMapper.class)
        .shuffle(Text.class, PageIdentity.getClassSchema(), NameAlias.getClassSchema())
        .configure(GroupKey::install)
        .reduce(NearDuplicateReducer.class, reducers)
        .run();
  }

  static final class VariantMapper extends RecordMapper<Parameters, SpecificRecord> {
    @Override
    protected void map(SpecificRecord record, Parameters parameters, TaskOutput out)
        throws IOException {
      UrlVariants variants = parameters.platforms().variants();
      if (record instanceof PageIdentity page) {
        String own = variants.key(page.getUrl());
        String group = page.getCanonical().isEmpty() ? own : variants.key(page.getCanonical());
        String rank =
            page.getCanonical().equals(page.getUrl()) ? "0" : group.equals(own) ? "1" : "2";
        out.send(GroupKey.of(group, rank + variants.sortKey(page.getUrl())), page);
      } else {
        String url = ((NameAlias) record).getName();
        out.send(GroupKey.of(variants.key(url), "3" + variants.sortKey(url)), record);
      }
    }
  }

  static final class NearDuplicateReducer extends KeyedReducer<Parameters, Text, SpecificRecord> {
    private final List<PageIdentity> distinct = new ArrayList<>();
    private String group = "";
    private @Nullable NameAlias firstRedirect;

    @Override
    protected void reduce(
        Text key, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      if (!group.equals(GroupKey.group(key))) {
        cleanup(parameters, out);
        group = GroupKey.group(key);
      }
      for (SpecificRecord record : records) {
        if (record instanceof PageIdentity page) {
          add(page, parameters.platforms().variants(), out);
        } else {
          NameAlias redirect = (NameAlias) record;
          if (firstRedirect == null
              && speaksForGroup(redirect, parameters.platforms().variants())) {
            firstRedirect = redirect;
          }
          alias(redirect, out);
        }
      }
    }

    /**
     * A mobile host that has closed may send all its pages home, while the main host still has
     * them.
     */
    private boolean speaksForGroup(NameAlias redirect, UrlVariants variants) {
      return Objects.equals(Hosts.ofAnyName(redirect.getName()), Hosts.ofAnyName(group))
          || variants.key(redirect.getTarget()).equals(group);
    }

    private void add(PageIdentity page, UrlVariants variants, TaskOutput out) throws IOException {
      String own = variants.key(page.getUrl());
      PageIdentity kept =
          distinct.stream()
              .filter(other -> isDuplicate(page, other, own.equals(group)))
              .findFirst()
              .orElse(page);
      boolean merged = !kept.getUrl().equals(page.getUrl());
      alias(new NameAlias(page.getUrl(), kept.getUrl(), true), out);
      if (!own.equals(group)) {
        alias(new NameAlias(own, kept.getUrl(), true), out);
      }
      if (merged) {
        out.count(MergeCounter.MERGED_CAPTURES, 1);
        if (page.getOrdinal() != BestCaptureJob.COPY) {
          BestCaptureJob.verdict(new PageVerdict(page.getTask(), page.getOrdinal(), "", 0L), out);
        }
      } else if (distinct.size() < COMPARED) {
        distinct.add(page);
      }
    }

    /** Many sites name their home page as every page's canonical, so that alone proves little. */
    private static boolean isDuplicate(PageIdentity page, PageIdentity other, boolean sameKey) {
      if (!page.getSketch().hasRemaining() || !other.getSketch().hasRemaining()) {
        return sameKey;
      }
      double least =
          page.getTitleHash() == other.getTitleHash() ? ALIKE : sameKey ? NEARLY_EQUAL : 1;
      return MinHash.jaccard(page.getSketch(), other.getSketch()) >= least;
    }

    /** Ends a group, by writing its key's alias. */
    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      UrlVariants variants = parameters.platforms().variants();
      Sites sites = parameters.platforms().sites();
      String url = distinct.isEmpty() ? null : distinct.get(0).getUrl();
      // A page may not take the links to another site just by naming it as its canonical.
      if (url != null
          && (variants.key(url).equals(group)
              || (distinct.size() == 1
                  && sites.acrossHosts(url).equals(sites.acrossHosts(group))))) {
        alias(new NameAlias(group, url, true), out);
      } else if (firstRedirect != null) {
        String target = firstRedirect.getTarget();
        alias(new NameAlias(group, target, variants.key(target).equals(group)), out);
      }
      distinct.clear();
      firstRedirect = null;
    }

    private static void alias(NameAlias alias, TaskOutput out) throws IOException {
      out.emit(IngestOutput.ALIASES, alias);
      out.count(MergeCounter.ALIASES, 1);
      out.count(MergeCounter.UNSETTLED, alias.getSettled() ? 0 : 1);
    }
  }
}
