package linkshed.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import linkshed.internal.math.packed.NameTable;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Numbers the terms that {@link Words#analyzer} finds. No term spans a space, so each distinct run
 * between spaces is analysed once and then looked up, which is several times quicker.
 */
public final class Vocabulary {
  private static final int MAX_RUNS = 1 << 20;

  /** Longer runs, such as Chinese sentences, seldom come again. */
  private static final int MAX_RUN_BYTES = 32;

  private final Analyzer analyzer = Words.analyzer();
  private final NameTable terms = new NameTable();
  private NameTable runs = new NameTable();
  private final IntArrayList runStarts = IntArrayList.of(0);
  private final IntArrayList runTerms = new IntArrayList();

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

  /** Adds a text's terms to a bag. */
  public void count(String text, TermBag bag) throws IOException {
    if (runs.size() > MAX_RUNS) {
      runs = new NameTable();
      runStarts.size(1);
      runTerms.clear();
    }
    byte[] bytes = text.getBytes(UTF_8);
    for (int start = 0, end = 0; start < bytes.length; start = ++end) {
      while (end < bytes.length && bytes[end] != ' ' && bytes[end] != '\n') {
        end++;
      }
      boolean punctuated = end > start && (bytes[end - 1] == ',' || bytes[end - 1] == '.');
      countRun(bytes, start, end - start - (punctuated ? 1 : 0), bag);
    }
  }

  private void countRun(byte[] bytes, int start, int length, TermBag bag) throws IOException {
    if (length > MAX_RUN_BYTES) {
      analyse(new String(bytes, start, length, UTF_8), bag::add);
      return;
    }
    int run = runs.add(bytes, start, length);
    if (run + 1 == runStarts.size()) {
      analyse(new String(bytes, start, length, UTF_8), runTerms::add);
      runStarts.add(runTerms.size());
    }
    for (int i = runStarts.getInt(run); i < runStarts.getInt(run + 1); i++) {
      bag.add(runTerms.getInt(i));
    }
  }

  private void analyse(String run, IntConsumer ids) throws IOException {
    try (TokenStream tokens = analyzer.tokenStream("", run)) {
      CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        ids.accept(terms.add(term.toString()));
      }
      tokens.end();
    }
  }
}
