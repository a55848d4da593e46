package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import linkshed.internal.math.packed.NameTable;

/**
 * Analyses text as a {@link LanguageAnalyzer} would, but quickly, and gives its terms ids. No word
 * spans a space or most ASCII punctuation, so each distinct chunk between those is analysed once
 * and cached. The cache's key is a 64-bit hash alone, because comparing the text cost more than all
 * the rest.
 */
public final class Vocabulary {
  private static final int MAX_CACHED = 1 << 20;

  /** Longer chunks, such as Chinese sentences, seldom recur and are not cached. */
  private static final int MAX_CHUNK_LENGTH = 64;

  private static final int UNSEEN = Integer.MIN_VALUE;

  /** The punctuation that may be part of a word, as in "U.S.A", in Hebrew or in an emoji. */
  private static final String JOINING = ".,:;_'\"#*";

  /** Each ASCII char in lower case, or 0 if it is in no word. */
  private static final char[] FOLDED = new char[128];

  static {
    for (char c = 0; c < FOLDED.length; c++) {
      boolean inWord = Character.isLetterOrDigit(c) || JOINING.indexOf(c) >= 0;
      FOLDED[c] = inWord ? Character.toLowerCase(c) : 0;
    }
  }

  private final NameTable terms = new NameTable();

  /** The term's id for a chunk of one word and one term, or else ~offset in {@link #lists}. */
  private final Long2IntOpenHashMap cache = new Long2IntOpenHashMap();

  /**
   * For each chunk: its number of positions, its number of terms, and each term with its position.
   */
  private final IntArrayList lists = new IntArrayList();

  /** The terms so far, by id. */
  public NameTable terms() {
    return terms;
  }

  public long memoryBytes() {
    return terms.memoryBytes() + 24L * cache.size() + (long) Integer.BYTES * lists.size();
  }

  public TermSequence analyse(String text, LanguageAnalyzer language) {
    if (cache.size() > MAX_CACHED) {
      cache.clear();
      lists.clear();
    }
    TermSequence sequence = new TermSequence(text.length() / 5);
    long seed = language.tag().hashCode() * 0xc2b2ae3d27d4eb4fL;
    // The last char ends the last chunk.
    char[] chars = new char[text.length() + 1];
    text.getChars(0, text.length(), chars, 0);
    for (int start = 0, at = 0; start < chars.length; start = ++at) {
      long hash = seed;
      long chunkHash = seed;
      int end = start;
      for (char c; (c = folded(chars, at)) != 0; at++) {
        hash = (hash ^ (hash >>> 29) ^ c) * 0x9e3779b97f4a7c15L;
        // No word ends with these.
        if (c != '.' && c != ',' && c != ':' && c != ';') {
          chunkHash = hash;
          end = at + 1;
        }
      }
      if (end > start) {
        int entry = cache.getOrDefault(chunkHash, UNSEEN);
        if (entry == UNSEEN) {
          appendUnseen(text.substring(start, end), chunkHash, language, sequence);
        } else {
          append(entry, sequence);
        }
      }
    }
    return sequence;
  }

  /** 0 for a char that ends a chunk. */
  private static char folded(char[] text, int at) {
    char c = text[at];
    return c >= 0x80 ? c : c <= '*' && endsChunk(c, text, at) ? 0 : FOLDED[c];
  }

  /** These three join only with what follows them, and only if that is not ASCII. */
  private static boolean endsChunk(char c, char[] text, int at) {
    return (c == '"' || c == '#' || c == '*') && text[at + 1] < 0x80;
  }

  private void appendUnseen(
      String chunk, long hash, LanguageAnalyzer language, TermSequence sequence) {
    int used = lists.size();
    int entry = analyseChunk(chunk, language);
    append(entry, sequence);
    if (chunk.length() > MAX_CHUNK_LENGTH) {
      lists.size(used);
    } else {
      cache.put(hash, entry);
    }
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
}
