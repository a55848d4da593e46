package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import org.apache.lucene.analysis.Analyzer;

/**
 * Gives ids to the terms that {@link Analyzers#analyzer} finds. No term spans a space, so each
 * distinct chunk between spaces is analysed once and cached. The cache's key is a 64-bit hash
 * alone, because comparing the text cost more than all the rest.
 */
public final class Vocabulary {
  private static final int MAX_CACHED = 1 << 20;

  /** Longer chunks, such as Chinese sentences, seldom recur and are not cached. */
  private static final int MAX_CHUNK_LENGTH = 24;

  private static final int UNSEEN = Integer.MIN_VALUE;
  private static final int END = -1;

  private final Analyzer analyzer = Analyzers.analyzer();
  private final NameTable terms = new NameTable();

  /** A chunk's term id if it has just one, or else ~offset of its terms in {@link #lists}. */
  private final Long2IntOpenHashMap cache = new Long2IntOpenHashMap();

  private final IntArrayList lists = new IntArrayList();

  /** The given distinct terms get the first numbers. */
  public Vocabulary(List<String> first) {
    first.forEach(terms::add);
  }

  public int size() {
    return terms.size();
  }

  public String term(int id) {
    return terms.name(id);
  }

  /** A bag as varints: for each term, its text and its count. */
  public byte[] pack(TermBag bag) {
    VarintWriter packed = new VarintWriter();
    for (int term : bag.terms()) {
      terms.writeName(term, packed);
      packed.write(bag.count(term));
    }
    return packed.toArray();
  }

  /** Adds the terms that any vocabulary has packed to a bag. */
  public void unpack(ByteBuffer packed, TermBag bag) {
    for (VarintReader in = new VarintReader(packed); in.hasRemaining(); ) {
      bag.add(in.readInto(terms), in.read());
    }
  }

  /** Adds a text's terms to a bag. */
  public void count(String text, TermBag bag) throws IOException {
    if (cache.size() > MAX_CACHED) {
      cache.clear();
      lists.clear();
    }
    for (int start = 0, end = 0; start < text.length(); start = ++end) {
      long hash = 1;
      // The hash ignores ASCII case and a trailing comma or full stop, which change no term.
      long wordHash = 1;
      for (char c; end < text.length() && (c = text.charAt(end)) > ' '; end++) {
        hash = (hash ^ (hash >>> 29) ^ (c >= 'A' && c <= 'Z' ? c | 0x20 : c)) * 0x9e3779b97f4a7c15L;
        wordHash = c == ',' || c == '.' ? wordHash : hash;
      }
      if (end - start > MAX_CHUNK_LENGTH) {
        analyse(text.substring(start, end), bag::add);
      } else {
        int known = cache.getOrDefault(wordHash, UNSEEN);
        add(known == UNSEEN ? learn(wordHash, text.substring(start, end)) : known, bag);
      }
    }
  }

  private void add(int entry, TermBag bag) {
    if (entry >= 0) {
      bag.add(entry);
      return;
    }
    for (int i = ~entry; lists.getInt(i) != END; i++) {
      bag.add(lists.getInt(i));
    }
  }

  private int learn(long hash, String text) throws IOException {
    int start = lists.size();
    analyse(text, lists::add);
    int entry = ~start;
    if (lists.size() == start + 1) {
      entry = lists.popInt();
    } else {
      lists.add(END);
    }
    cache.put(hash, entry);
    return entry;
  }

  private void analyse(String chunk, IntConsumer ids) throws IOException {
    Analyzers.forEachTerm(analyzer, chunk, term -> ids.accept(terms.add(term)));
  }
}
