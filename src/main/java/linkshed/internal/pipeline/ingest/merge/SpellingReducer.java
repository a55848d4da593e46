package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.NameAlias;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.records.PageIdentity;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Merges the captured spellings of a page, unless their content differs. Beside the aliases of URLs
 * it writes one for the key that they share, which stands for all spellings that were not captured.
 */
final class SpellingReducer
    extends Reducer<Text, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
  /** A page is compared with this many others of its subject, which bounds the memory. */
  private static final int COMPARED = 16;

  /**
   * The share of their words that two pages must have in common, with the same title and without.
   */
  private static final double ALIKE = 0.6;

  private static final double NEARLY_EQUAL = 0.85;

  private final List<PageIdentity> distinct = new ArrayList<>();
  private String subject = "";
  private @Nullable NameAlias firstRedirect;

  @Override
  protected void reduce(Text key, Iterable<AvroValue<SpecificRecord>> values, Context context)
      throws IOException, InterruptedException {
    if (!subject.equals(SubjectKey.subject(key))) {
      cleanup(context);
      subject = SubjectKey.subject(key);
    }
    for (AvroValue<SpecificRecord> value : values) {
      if (value.datum() instanceof PageIdentity page) {
        add(page, context);
      } else {
        NameAlias redirect = (NameAlias) value.datum();
        firstRedirect = firstRedirect == null ? redirect : firstRedirect;
        alias(redirect, context);
      }
    }
  }

  private void add(PageIdentity page, Context context) throws IOException, InterruptedException {
    String own = UrlVariants.key(page.getUrl());
    PageIdentity twin =
        distinct.stream()
            .filter(other -> isSame(page, other, own.equals(subject)))
            .findFirst()
            .orElse(page);
    boolean merged = !twin.getUrl().equals(page.getUrl());
    alias(new NameAlias(page.getUrl(), twin.getUrl(), true), context);
    if (!own.equals(subject)) {
      alias(new NameAlias(own, twin.getUrl(), true), context);
    }
    if (merged) {
      context.getCounter(MergeCounter.MERGED_CAPTURES).increment(1);
      if (page.getOrdinal() != ChoiceReducer.COPY) {
        ChoiceReducer.verdict(new PageVerdict(page.getTask(), page.getOrdinal(), "", 0L), context);
      }
    } else if (distinct.size() < COMPARED) {
      distinct.add(page);
    }
  }

  /** Many sites name their home page as every page's canonical, so that alone proves little. */
  private static boolean isSame(PageIdentity page, PageIdentity other, boolean spelling) {
    if (!page.getSketch().hasRemaining() || !other.getSketch().hasRemaining()) {
      return spelling;
    }
    double least =
        page.getTitleHash() == other.getTitleHash() ? ALIKE : spelling ? NEARLY_EQUAL : 1;
    return MinHash.jaccard(page.getSketch(), other.getSketch()) >= least;
  }

  /** Ends a subject. */
  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    if (!distinct.isEmpty()
        && (distinct.size() == 1 || UrlVariants.key(distinct.get(0).getUrl()).equals(subject))) {
      String url = distinct.get(0).getUrl();
      alias(new NameAlias(subject, url, true), context);
    } else if (firstRedirect != null) {
      String target = firstRedirect.getTarget();
      alias(new NameAlias(subject, target, UrlVariants.key(target).equals(subject)), context);
    }
    distinct.clear();
    firstRedirect = null;
  }

  private static void alias(NameAlias alias, Context context)
      throws IOException, InterruptedException {
    Records.emit(context, IngestOutput.ALIASES, alias);
    context.getCounter(MergeCounter.ALIASES).increment(1);
    context.getCounter(MergeCounter.UNSETTLED).increment(alias.getSettled() ? 0 : 1);
  }
}
