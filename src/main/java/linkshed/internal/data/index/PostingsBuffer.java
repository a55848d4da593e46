package linkshed.internal.data.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.text.TermSequence;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.BytesRefComparator;
import org.apache.lucene.util.SmallFloat;
import org.apache.lucene.util.StringSorter;

/**
 * One field's terms, page after page, until a segment is written. Lucene's own buffer would hash
 * each word again, and append it to its term's list at a random place in memory. This one takes
 * ids, and is inverted by a counting sort.
 */
final class PostingsBuffer {
  private final NameTable names;
  private final IntArrayList terms = new IntArrayList();
  private final IntArrayList positions = new IntArrayList();

  /** How many terms come before each page's. */
  private final IntArrayList starts = IntArrayList.of(0);

  private final IntArrayList norms = new IntArrayList();
  private int words;

  /**
   * @param names the terms that the ids stand for
   */
  PostingsBuffer(NameTable names) {
    this.names = names;
  }

  /** Adds a term without a position to the current page. */
  void add(BytesRef term) {
    terms.add(names.add(term.bytes, term.offset, term.length));
    positions.add(0);
  }

  /** Adds a text to the current page, from a position on. */
  void add(TermSequence text, int firstPosition) {
    int from = terms.size();
    grow(terms, text.size());
    grow(positions, text.size());
    int[] ids = terms.elements();
    int[] places = positions.elements();
    for (int i = 0, last = -1; i < text.size(); last = text.position(i++)) {
      ids[from + i] = text.term(i);
      places[from + i] = firstPosition + text.position(i);
      words += text.position(i) == last ? 0 : 1;
    }
  }

  /** The list's own {@code size} would grow it to no more than it must, time after time. */
  private static void grow(IntArrayList list, int more) {
    int size = list.size() + more;
    if (size > list.elements().length) {
      list.ensureCapacity(size + size / 2);
    }
    list.size(size);
  }

  void endPage() {
    starts.add(terms.size());
    // BM25Similarity's encoding of a length.
    norms.add(SmallFloat.intToByte4(words));
    words = 0;
  }

  int size() {
    return terms.size();
  }

  Terms invert() {
    int[] ends = new int[names.size()];
    int[] ids = terms.elements();
    for (int i = 0; i < terms.size(); i++) {
      ends[ids[i]]++;
    }
    int[] sorted = IntStream.range(0, ends.length).filter(term -> ends[term] > 0).toArray();
    sortByName(sorted);
    int total = 0;
    for (int term : sorted) {
      total += ends[term];
      ends[term] = total - ends[term];
    }
    long[] postings = new long[total];
    int[] places = positions.elements();
    for (int page = 0; page < norms.size(); page++) {
      for (int i = starts.getInt(page), end = starts.getInt(page + 1); i < end; i++) {
        postings[ends[ids[i]]++] = ((long) page << 32) | places[i];
      }
    }
    return new InvertedTerms(names, sorted, ends, postings);
  }

  private void sortByName(int[] ids) {
    new StringSorter(BytesRefComparator.NATURAL) {
      @Override
      protected void get(BytesRefBuilder unused, BytesRef result, int i) {
        result.bytes = names.bytes();
        result.offset = names.start(ids[i]);
        result.length = names.length(ids[i]);
      }

      @Override
      protected void swap(int i, int j) {
        IntArrays.swap(ids, i, j);
      }
    }.sort(0, ids.length);
  }

  NumericDocValues norms() {
    return new FilterNumericDocValues(DocValues.emptyNumeric()) {
      private int page = -1;

      @Override
      public int docID() {
        return page;
      }

      @Override
      public int nextDoc() {
        page = page + 1 < norms.size() ? page + 1 : NO_MORE_DOCS;
        return page;
      }

      @Override
      public long longValue() {
        return norms.getInt(page);
      }
    };
  }
}
