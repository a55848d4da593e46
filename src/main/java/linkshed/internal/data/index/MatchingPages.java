package linkshed.internal.data.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;

/**
 * The pages that have any of a query's wanted clauses and pass its filters, one after another, with
 * what BM25 needs to know of each.
 */
public final class MatchingPages {
  private final IndexReader reader;
  private final Occurrences allowed;
  private final List<Occurrences> text = new ArrayList<>();
  private final List<Occurrences> title = new ArrayList<>();

  private final NumericDocValues lengths;
  private final BinaryDocValues names;
  private final BinaryDocValues sites;
  private final long[] counts;

  private int page = -1;

  public MatchingPages(CrawlIndex index, IndexQuery query) throws IOException {
    reader = index.reader();
    allowed = new Occurrences(index, query.allowed());
    List<Clause> clauses = query.wanted();
    for (int i = 0; i < clauses.size(); i++) {
      text.add(new Occurrences(index, clauses.get(i).in(PageIndex.TEXT)));
      title.add(new Occurrences(index, clauses.get(i).in(PageIndex.TITLE)));
    }
    lengths = MultiDocValues.getNumericValues(reader, PageIndex.LENGTH);
    names = MultiDocValues.getBinaryValues(reader, PageIndex.NAME);
    sites = MultiDocValues.getBinaryValues(reader, PageIndex.SITE);
    counts = new long[text.size()];
  }

  /** The sum of all pages' lengths. */
  public long totalLength() throws IOException {
    return reader.getSumTotalTermFreq(PageIndex.TEXT)
        + (PageIndex.TITLE_WEIGHT - 1) * reader.getSumTotalTermFreq(PageIndex.TITLE);
  }

  /** Moves to the next page, if there is one. */
  public boolean next() throws IOException {
    do {
      int least = Occurrences.END;
      for (Occurrences clause : text) {
        least = Math.min(least, clause.advance(page + 1));
      }
      if (least == Occurrences.END) {
        return false;
      }
      page = least;
    } while (!allowed.has(page));
    for (int i = 0; i < counts.length; i++) {
      counts[i] =
          text.get(i).countOn(page) + (PageIndex.TITLE_WEIGHT - 1L) * title.get(i).countOn(page);
    }

    lengths.advanceExact(page);
    names.advanceExact(page);
    sites.advanceExact(page);
    return true;
  }

  public int page() {
    return page;
  }

  public String url() throws IOException {
    return names.binaryValue().utf8ToString();
  }

  public String site() throws IOException {
    return sites.binaryValue().utf8ToString();
  }

  public long length() throws IOException {
    return lengths.longValue();
  }

  /** Each clause's occurrences, with the title's weight. The array is used again. */
  public long[] counts() {
    return counts;
  }
}
