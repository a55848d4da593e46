package linkshed.internal.data.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the pages that match a Lucene query, in ascending order, with how often each does.
 */
public final class Occurrences {
  /** The page after the last. */
  public static final int END = DocIdSetIterator.NO_MORE_DOCS;

  private final CrawlIndex index;
  private final Weight weight;
  private final Iterator<LeafReaderContext> segments;
  private @Nullable Scorer scorer;
  private DocIdSetIterator inSegment = DocIdSetIterator.empty();
  private int segmentStart;
  private int segmentEnd;
  private int page = -1;

  public Occurrences(CrawlIndex index, Query query) throws IOException {
    this.index = index;
    IndexSearcher searcher = index.searcher();
    weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
    segments = index.reader().leaves().iterator();
  }

  /** Moves to the first match at or after a page, and gives it. It never moves back. */
  public int advance(int target) throws IOException {
    advanceAmongAll(target);
    while (page != END && index.isHidden(page)) {
      advanceAmongAll(page + 1);
    }
    return page;
  }

  private void advanceAmongAll(int target) throws IOException {
    while (page < target) {
      int found =
          target < segmentEnd && scorer != null
              ? inSegment.advance(Math.max(0, target - segmentStart))
              : END;
      if (found != END) {
        page = segmentStart + found;
      } else if (segments.hasNext()) {
        LeafReaderContext segment = segments.next();
        segmentStart = segment.docBase;
        segmentEnd = segmentStart + segment.reader().maxDoc();
        scorer = weight.scorer(segment);
        inSegment = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      } else {
        page = END;
      }
    }
  }

  /** Pages must be asked about in ascending order. */
  public boolean has(int target) throws IOException {
    return advance(target) == target;
  }

  /** Pages must be asked about in ascending order. */
  public int countOn(int target) throws IOException {
    return has(target) ? Math.round(Objects.requireNonNull(scorer).score()) : 0;
  }

  /** The first matches, up to a limit. */
  public int[] first(int limit) throws IOException {
    IntArrayList pages = new IntArrayList();
    for (int next = advance(0); next != END && pages.size() < limit; next = advance(next + 1)) {
      pages.add(next);
    }
    return pages.toIntArray();
  }
}
