package linkshed.internal.data.index;

import static linkshed.internal.text.LanguageAnalyzer.TAG_LENGTH;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.text.TermBag;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;

/**
 * Packs pages' bags of terms. Each entry is a stem, without its language, and a count. A stem that
 * recurs gets a number in the shard's dictionary, and is spelled out no more.
 */
final class BagWriter {
  /** The dictionary's file in a shard. */
  static final String DICTIONARY = "stems";

  private static final int MAX_STEMS = 1 << 16;

  /** Most stems are on fewer pages, and would only fill the dictionary. */
  private static final int PAGES_TO_ENTER = 3;

  private final NameTable dictionary = new NameTable();

  /** By term: its stem's number from 1, or else minus the pages that have had it. */
  private int[] codes = new int[0];

  /** Call it when the terms get new ids. */
  void forgetTerms() {
    Arrays.fill(codes, 0);
  }

  byte[] pack(TermBag bag, NameTable terms) {
    codes = IntArrays.grow(codes, terms.size());
    VarintWriter out = new VarintWriter();
    for (int term : bag.terms()) {
      if (codes[term] <= 0 && --codes[term] == -PAGES_TO_ENTER) {
        codes[term] = enter(terms, term);
      }
      int count = bag.count(term);
      out.write(2 * Math.max(0, codes[term]) + (count > 1 ? 1 : 0));
      if (codes[term] <= 0) {
        out.write(terms.bytes(), terms.start(term) + TAG_LENGTH, terms.length(term) - TAG_LENGTH);
      }
      if (count > 1) {
        out.write(count);
      }
    }
    return out.toArray();
  }

  private int enter(NameTable terms, int term) {
    int start = terms.start(term) + TAG_LENGTH;
    int length = terms.length(term) - TAG_LENGTH;
    int number =
        dictionary.size() < MAX_STEMS
            ? dictionary.add(terms.bytes(), start, length)
            : dictionary.find(terms.bytes(), start, length);
    return number < 0 ? -PAGES_TO_ENTER : number + 1;
  }

  void writeDictionary(Directory shard) throws IOException {
    try (IndexOutput out = shard.createOutput(DICTIONARY, IOContext.DEFAULT)) {
      out.writeVInt(dictionary.size());
      for (int stem = 0; stem < dictionary.size(); stem++) {
        out.writeVInt(dictionary.length(stem));
      }
      out.writeBytes(dictionary.bytes(), dictionary.byteCount());
    }
  }
}
