package linkshed.internal.text;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.TypeAttribute;
import org.jspecify.annotations.Nullable;

/**
 * Cuts runs of Thai, Lao, Khmer and Burmese, which have no spaces, into words by ICU's
 * dictionaries. Lucene's ICUTokenizer would too, but it also cuts at every change of script, and so
 * gives the "3" of "3D" to a Chinese or Russian word before it.
 */
final class DictionaryBreakFilter extends TokenFilter {
  private static final String UNSPACED =
      StandardTokenizer.TOKEN_TYPES[StandardTokenizer.SOUTHEAST_ASIAN];

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final TypeAttribute type = addAttribute(TypeAttribute.class);

  /** Made at the first such run, since loading it takes time. */
  private @Nullable BreakIterator breaks;

  private String run = "";
  private int runStart;
  private int done;

  DictionaryBreakFilter(TokenStream in) {
    super(in);
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (done == run.length()) {
      if (!input.incrementToken()) {
        return false;
      } else if (!type.type().equals(UNSPACED)) {
        return true;
      }
      run = term.toString();
      runStart = offsets.startOffset();
      done = 0;
      breaks = breaks != null ? breaks : BreakIterator.getWordInstance(ULocale.ROOT);
      breaks.setText(run);
    }
    int end = Objects.requireNonNull(breaks).next();
    clearAttributes();
    term.append(run, done, end);
    offsets.setOffset(runStart + done, runStart + end);
    done = end;
    return true;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    done = run.length();
  }
}
