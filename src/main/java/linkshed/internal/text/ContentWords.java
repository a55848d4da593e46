package linkshed.internal.text;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Tells terms that are worth showing to a reader from stop words, numbers and addresses. */
public final class ContentWords {
  private static final int MAX_LENGTH = 24;

  /** Frequent words without a subject, and parts of addresses, that Snowball's list lacks. */
  private static final String EXTRA_STOP_WORDS =
      "also can may will one two many much us use used like just get well even however often still"
          + " http https www com org net edu html htm shtml php asp aspx cgi index home page";

  private final Set<String> stopWords = new HashSet<>(Analyzers.queryTerms(EXTRA_STOP_WORDS));

  public ContentWords() throws IOException {
    stopWords.addAll(Analyzers.queryTerms(String.join(" ", StopWords.of("english"))));
  }

  /** Whether a term, as {@link Analyzers} gives it, says something by itself. */
  public boolean contains(String term) {
    return term.codePointCount(0, term.length()) > 1
        && term.length() <= MAX_LENGTH
        && Character.isLetter(term.codePointAt(0))
        && term.indexOf('.') < 0
        && !stopWords.contains(term);
  }
}
