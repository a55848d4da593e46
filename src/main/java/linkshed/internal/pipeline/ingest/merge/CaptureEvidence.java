package linkshed.internal.pipeline.ingest.merge;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import linkshed.avro.CaptureNote;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.records.CaptureDoubt;
import linkshed.internal.records.Doubt;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.RenderedText;
import linkshed.internal.records.Suspicion;
import linkshed.internal.records.ThinPage;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one URL's captures beside their notes. It tells which of them to pass over.
 */
final class CaptureEvidence {
  /** A stand-in has less than this share of its words in common with the page. */
  private static final double UNLIKE = 0.5;

  // How long after its page a rendered text may be dated, and how long before.
  private static final long TEXT_AFTER = Duration.ofHours(1).toMillis();
  private static final long TEXT_BEFORE = Duration.ofMinutes(1).toMillis();

  private final Map<Long, PageIdentity> identities = new HashMap<>();
  private final Set<CaptureDoubt> doubts = new HashSet<>();
  private final NavigableMap<Long, RenderedText> texts = new TreeMap<>();

  void add(SpecificRecord record) {
    if (record instanceof PageIdentity page) {
      identities.put(place(page.getTask(), page.getOrdinal()), page);
    } else if (record instanceof RenderedText text) {
      texts.merge(text.getTime(), text, BinaryOperator.maxBy(Comparator.naturalOrder()));
    } else {
      doubts.add((CaptureDoubt) record);
    }
  }

  /** Null for a copy of another URL's page. */
  @Nullable PageIdentity identity(CaptureNote page) {
    return identities.get(place(page.getTask(), page.getOrdinal()));
  }

  /** The last text that a browser saved on the visit that made this capture. */
  @Nullable RenderedText text(CaptureNote capture) {
    Map.Entry<Long, RenderedText> last = texts.floorEntry(capture.getTime() + TEXT_AFTER);
    return last == null || last.getKey() < capture.getTime() - TEXT_BEFORE ? null : last.getValue();
  }

  boolean has(CaptureNote redirect, Doubt doubt) {
    return !doubts.isEmpty()
        && doubts.contains(new CaptureDoubt(redirect.getUrl(), doubt, redirect.getTime()));
  }

  /** How the better of two captures by date compares with the other. */
  enum Change {
    REWRITTEN,
    /** It is a stand-in if its wording turns out to be common. */
    DOUBTFUL,
    STAND_IN
  }

  Change change(CaptureNote from, CaptureNote to) {
    PageIdentity before = identity(from);
    PageIdentity after = identity(to);
    ThinPage thin = after == null ? null : after.getThin();
    if (before == null
        || after == null
        || thin == null
        || MinHash.jaccard(before.getSketch(), after.getSketch()) >= UNLIKE) {
      return Change.REWRITTEN;
    }
    ThinPage earlier = before.getThin();
    if (earlier != null && earlier.getSuspicion() != Suspicion.NONE) {
      return Change.REWRITTEN;
    } else if (thin.getSuspicion() == Suspicion.NOTICE) {
      return Change.STAND_IN;
    }
    RenderedText text = text(to);
    boolean builtByScripts = text != null && text.getText().length() > 2 * thin.getLength();
    if (builtByScripts || (earlier != null && 5 * thin.getLength() >= 4 * earlier.getLength())) {
      return Change.REWRITTEN;
    }
    boolean bare =
        thin.getSuspicion() == Suspicion.BARE && before.getTitleHash() != after.getTitleHash();
    return bare || isRepeated(after, thin) ? Change.STAND_IN : Change.DOUBTFUL;
  }

  private boolean isRepeated(PageIdentity page, ThinPage thin) {
    return doubts.contains(
        new CaptureDoubt(page.getUrl(), Doubt.REPEATED, (long) thin.getWording()));
  }

  private static long place(int task, int ordinal) {
    return ((long) task << 32) | ordinal;
  }
}
