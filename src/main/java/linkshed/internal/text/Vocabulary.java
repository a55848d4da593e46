package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.util.List;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;

/**
 * Analyses text as a {@link LanguageAnalyzer} would, but quickly, and gives its terms ids. No word
 * spans a space, so each distinct chunk between spaces is analysed once and cached. The cache's key
 * is a 64-bit hash alone, because comparing the text cost more than all the rest.
 */
public final class Vocabulary {
  private static final int MAX_CACHED = 1 << 20;

  /** Longer chunks, such as Chinese sentences, seldom recur and are not cached. */
  private static final int MAX_CHUNK_LENGTH = 64;

  private static final int UNSEEN = Integer.MIN_VALUE;

  private final NameTable terms = new NameTable();

  /** The term's id for a chunk of one word and one term, or else ~offset in {@link #lists}. */
  private final Long2IntOpenHashMap cache = new Long2IntOpenHashMap();

  /**
   * For each chunk: its number of positions, its number of terms, and each term with its position.
   */
  private final IntArrayList lists = new IntArrayList();

  public int size() {
    return terms.size();
  }

  public int id(String term) {
    return terms.add(term);
  }

  public String term(int id) {
    return terms.name(id);
  }

  /**
   * A bag as varints: for each term, its stem and its count. Without tags, languages share names.
   */
  public byte[] pack(TermBag bag) {
    VarintWriter packed = new VarintWriter();
    for (int term : bag.terms()) {
      packed.write(
          terms.bytes(),
          terms.start(term) + LanguageAnalyzer.TAG_LENGTH,
          terms.length(term) - LanguageAnalyzer.TAG_LENGTH);
      packed.write(bag.count(term));
    }
    return packed.toArray();
  }

  /** Adds the stems that any vocabulary has packed to a bag. */
  public void unpack(ByteBuffer packed, TermBag bag) {
    for (VarintReader in = new VarintReader(packed); in.hasRemaining(); ) {
      bag.add(in.readInto(terms), in.read());
    }
  }

  public TermSequence analyse(String text, LanguageAnalyzer language) {
    if (cache.size() > MAX_CACHED) {
      cache.clear();
      lists.clear();
    }
    TermSequence sequence = new TermSequence();
    long seed = language.tag().hashCode() * 0xc2b2ae3d27d4eb4fL;
    for (int start = 0, end = 0; start < text.length(); start = ++end) {
      long hash = seed;
      // The hash ignores ASCII case and a trailing comma or full stop, which change no term.
      long chunkHash = seed;
      for (char c; end < text.length() && (c = text.charAt(end)) > ' '; end++) {
        hash = (hash ^ (hash >>> 29) ^ (c >= 'A' && c <= 'Z' ? c | 0x20 : c)) * 0x9e3779b97f4a7c15L;
        chunkHash = c == ',' || c == '.' ? chunkHash : hash;
      }
      int entry = cache.getOrDefault(chunkHash, UNSEEN);
      if (entry != UNSEEN) {
        append(entry, sequence);
        continue;
      }
      int used = lists.size();
      entry = analyseChunk(text.substring(start, end), language);
      append(entry, sequence);
      if (end - start > MAX_CHUNK_LENGTH) {
        lists.size(used);
      } else {
        cache.put(chunkHash, entry);
      }
    }
    return sequence;
  }

  private int analyseChunk(String chunk, LanguageAnalyzer language) {
    int start = lists.size();
    List<Words.Word> words = Words.all(chunk);
    lists.add(words.isEmpty() ? 0 : words.get(words.size() - 1).position() + 1);
    lists.add(0);
    for (Words.Word word : words) {
      List<String> found = language.terms(word.text());
      for (int i = 0; i < found.size(); i++) {
        int id = terms.add(found.get(i));
        lists.add(i == 0 ? id : ~id);
        lists.add(word.position());
      }
    }
    int count = (lists.size() - start - 2) / 2;
    if (count == 1 && lists.getInt(start) == 1) {
      int id = lists.getInt(start + 2);
      lists.size(start);
      return id;
    }
    lists.set(start + 1, count);
    return ~start;
  }

  private void append(int entry, TermSequence sequence) {
    if (entry >= 0) {
      sequence.add(entry, 0);
      sequence.advance(1);
      return;
    }
    int start = ~entry;
    for (int i = 0; i < lists.getInt(start + 1); i++) {
      sequence.add(lists.getInt(start + 2 + 2 * i), lists.getInt(start + 3 + 2 * i));
    }
    sequence.advance(lists.getInt(start));
  }

  /** A sequence of this vocabulary's terms, for Lucene to index. */
  public TokenStream tokens(TermSequence sequence) {
    return new TokenStream(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY) {
      private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
      private final PositionIncrementAttribute step =
          addAttribute(PositionIncrementAttribute.class);
      private final BytesRef bytes = new BytesRef();
      private int next;

      @Override
      public boolean incrementToken() {
        if (next == sequence.size()) {
          return false;
        }
        bytes.bytes = terms.bytes();
        bytes.offset = terms.start(sequence.term(next));
        bytes.length = terms.length(sequence.term(next));
        term.setBytesRef(bytes);
        step.setPositionIncrement(
            sequence.position(next) - (next == 0 ? -1 : sequence.position(next - 1)));
        next++;
        return true;
      }
    };
  }
}
