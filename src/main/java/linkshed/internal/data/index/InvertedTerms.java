package linkshed.internal.data.index;

import java.io.IOException;
import linkshed.internal.math.packed.NameTable;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PostingsBuffer} in the order of its terms. It supports only what a merge needs: one
 * pass.
 */
final class InvertedTerms extends Terms {
  private final NameTable names;
  private final int[] sorted;
  private final int[] ends;
  private final long[] postings;

  /**
   * @param sorted the ids of the terms, by name
   * @param ends for each id, where its postings end
   * @param postings each a page in the high half, and a position in the low
   */
  InvertedTerms(NameTable names, int[] sorted, int[] ends, long[] postings) {
    this.names = names;
    this.sorted = sorted;
    this.ends = ends;
    this.postings = postings;
  }

  @Override
  public TermsEnum iterator() {
    return new Cursor();
  }

  @Override
  public long size() {
    return sorted.length;
  }

  @Override
  public long getSumTotalTermFreq() {
    return postings.length;
  }

  @Override
  public long getSumDocFreq() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int getDocCount() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean hasFreqs() {
    return true;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return true;
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }

  private final class Cursor extends BaseTermsEnum {
    private final BytesRef term = new BytesRef();
    private final Postings pages = new Postings();
    private int place = -1;

    @Override
    public @Nullable BytesRef next() {
      return ++place < sorted.length ? term() : null;
    }

    @Override
    public BytesRef term() {
      term.bytes = names.bytes();
      term.offset = names.start(sorted[place]);
      term.length = names.length(sorted[place]);
      return term;
    }

    @Override
    public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
      pages.reset(place == 0 ? 0 : ends[sorted[place - 1]], ends[sorted[place]]);
      return pages;
    }

    @Override
    public long ord() {
      return place;
    }

    @Override
    public SeekStatus seekCeil(BytesRef text) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void seekExact(long ord) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int docFreq() {
      throw new UnsupportedOperationException();
    }

    @Override
    public long totalTermFreq() {
      throw new UnsupportedOperationException();
    }

    @Override
    public ImpactsEnum impacts(int flags) {
      throw new UnsupportedOperationException();
    }
  }

  private final class Postings extends PostingsEnum {
    private int page;
    private int next;
    private int pageStart;
    private int pageEnd;
    private int end;

    void reset(int from, int to) {
      page = -1;
      pageEnd = from;
      end = to;
    }

    @Override
    public int nextDoc() {
      pageStart = pageEnd;
      next = pageStart;
      page = pageStart == end ? NO_MORE_DOCS : (int) (postings[pageStart] >>> 32);
      while (pageEnd < end && postings[pageEnd] >>> 32 == page) {
        pageEnd++;
      }
      return page;
    }

    @Override
    public int docID() {
      return page;
    }

    @Override
    public int advance(int target) throws IOException {
      return slowAdvance(target);
    }

    @Override
    public long cost() {
      return (long) end - pageEnd;
    }

    @Override
    public int freq() {
      return pageEnd - pageStart;
    }

    @Override
    public int nextPosition() {
      return (int) postings[next++];
    }

    @Override
    public int startOffset() {
      return -1;
    }

    @Override
    public int endOffset() {
      return -1;
    }

    @Override
    public @Nullable BytesRef getPayload() {
      return null;
    }
  }
}
