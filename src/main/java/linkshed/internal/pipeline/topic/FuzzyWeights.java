package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import linkshed.internal.data.index.Clause;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.Occurrences;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.math.fuzzy.FuzzyRelation;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/**
 * Yang and Zhou's ω for the base set, from the postings of the topic's terms. It holds a bit for
 * each page and term.
 */
final class FuzzyWeights {
  private FuzzyWeights() {}

  /** The terms start with the query's own. */
  static double[] of(CrawlIndex index, List<Clause> terms, int queryTerms, String[] nodes)
      throws IOException {
    Long2IntOpenHashMap ids = new Long2IntOpenHashMap();
    for (int node = 0; node < nodes.length; node++) {
      ids.put(NodeKey.of(nodes[node]), node);
    }

    long[][] counts = new long[nodes.length][terms.size()];
    FixedBitSet[] pages = new FixedBitSet[terms.size()];
    long[][] together = new long[terms.size()][terms.size()];
    for (int term = 0; term < pages.length; term++) {
      pages[term] = new FixedBitSet(index.pageCount());
      NumericDocValues keys = index.nodeKeys();
      Occurrences found = new Occurrences(index, terms.get(term).in(PageIndex.TEXT));
      for (int page = found.advance(0); page != Occurrences.END; page = found.advance(page + 1)) {
        pages[term].set(page);
        int node = keys.advanceExact(page) ? ids.getOrDefault(keys.longValue(), -1) : -1;
        if (node >= 0) {
          counts[node][term] += found.countOn(page);
        }
      }
      for (int other = 0; other <= term; other++) {
        together[term][other] = FixedBitSet.intersectionCount(pages[term], pages[other]);
        together[other][term] = together[term][other];
      }
    }
    FuzzyRelation relation = FuzzyRelation.jaccard(together).closure().firstColumns(queryTerms);
    return Arrays.stream(counts).mapToDouble(relation::weight).toArray();
  }
}
