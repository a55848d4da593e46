package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.TextEncoding;

/**
 * A language's letters in one single-byte character set, as a unigram model. A cost is the negative
 * logarithm of a probability, so the alphabet that costs least fits a text best.
 */
final class Alphabet {
  private static final String PUNCTUATION =
      "\u00a0\u00ad\u00a9\u00ae\u00b0\u00ab\u00bb\u00a3\u00a7\u00b7\u00a1\u00bf\u00ba\u00aa\u00b4\u2013\u2014\u2018\u2019\u201a\u201c\u201d\u201e\u2022\u2026\u20ac\u2116\u2122\u060c\u061b\u061f";

  /** The punctuation that also stands between two letters. */
  private static final String JOINERS = "\u00a0\u00ad\u00b4\u00b7\u2013\u2014\u2026";

  /** The forms that Hebrew and Greek letters take at the end of a word. */
  private static final String FINAL_FORMS = "\u05da\u05dd\u05df\u05e3\u05e5\u03c2";

  private static final double COMMON_SIGN = 4;
  private static final double RARE = 9;
  private static final double IMPOSSIBLE = 20;

  /** Added for a letter or sign that is out of place among its neighbours. */
  private static final double MISPLACED = 5;

  /** Added for a capital that starts a word, and for two accented Latin letters in a row. */
  private static final double UNCOMMON = 1.5;

  /** Most pages that declare nothing are western, so any other set must fit better by this much. */
  private static final double NOT_WESTERN = 4;

  static final List<Alphabet> ALL = load();

  private enum Kind {
    SMALL,
    CAPITAL,
    SIGN,
    JOINER,
    APOSTROPHE;

    boolean isLetter() {
      return this == SMALL || this == CAPITAL;
    }
  }

  private final Charset charset;
  private final boolean latin;
  private final double prior;

  /** By unsigned byte. */
  private final double[] costs = new double[256];

  private final Kind[] kinds = new Kind[256];
  private final BitSet finalForms = new BitSet();

  /** {@code place} is that of the character set among its language's, from 0. */
  private Alphabet(Charset charset, int place, String letters) {
    this.charset = charset;
    prior = (charset.equals(TextEncoding.WINDOWS_1252) ? 0 : NOT_WESTERN) + place;
    latin =
        letters
            .chars()
            .anyMatch(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN);
    // The letters' frequencies fall off geometrically, the last being a thirtieth of the first.
    double step = Math.log(30) / Math.max(letters.length(), 8);
    double total =
        Math.log(
            IntStream.range(0, letters.length()).mapToDouble(rank -> Math.exp(-step * rank)).sum());
    for (int b = 0; b < costs.length; b++) {
      char c = new String(new byte[] {(byte) b}, charset).charAt(0);
      int rank = Math.max(letters.indexOf(c), letters.indexOf(Character.toLowerCase(c)));
      costs[b] =
          rank >= 0
              ? total + step * rank
              : PUNCTUATION.indexOf(c) >= 0
                  ? COMMON_SIGN
                  : Character.isISOControl(c) || c == '\ufffd' ? IMPOSSIBLE : RARE;
      finalForms.set(b, FINAL_FORMS.indexOf(c) >= 0);
      boolean letter =
          PUNCTUATION.indexOf(c) < 0
              && (Character.isLetter(c) || Character.getType(c) == Character.NON_SPACING_MARK);
      kinds[b] =
          letter
              ? (Character.isUpperCase(c) ? Kind.CAPITAL : Kind.SMALL)
              : c == '\u2019' ? Kind.APOSTROPHE : JOINERS.indexOf(c) >= 0 ? Kind.JOINER : Kind.SIGN;
    }
  }

  private static List<Alphabet> load() {
    try (InputStream in =
        Objects.requireNonNull(Alphabet.class.getResourceAsStream("alphabets.tsv"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", -1))
          .flatMap(row -> inEach(row[1].split(" ", -1), row[2]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Alphabet> inEach(String[] charsets, String letters) {
    return IntStream.range(0, charsets.length)
        .mapToObj(place -> new Alphabet(Charset.forName(charsets[place]), place, letters));
  }

  Charset charset() {
    return charset;
  }

  /**
   * The cost of the bytes at some places, none of them first or last. Adding up stops at a bound.
   */
  double cost(byte[] text, int[] places, double bound) {
    double cost = prior;
    for (int i = 0; i < places.length && cost < bound; i++) {
      int at = places[i];
      cost += costs[text[at] & 0xff] + costOfPlace(text[at - 1], text[at], text[at + 1]);
    }
    return cost;
  }

  private double costOfPlace(byte previous, byte current, byte next) {
    Kind before = kinds[previous & 0xff];
    Kind kind = kinds[current & 0xff];
    Kind after = kinds[next & 0xff];
    if (!kind.isLetter()) {
      return after.isLetter() && kind == (before.isLetter() ? Kind.SIGN : Kind.APOSTROPHE)
          ? MISPLACED
          : 0;
    }
    double cost =
        finalForms.get(current & 0xff) && before.isLetter() && after.isLetter() ? MISPLACED : 0;
    if (kind == Kind.CAPITAL) {
      cost +=
          before == Kind.SMALL || (before == Kind.CAPITAL && after == Kind.SMALL)
              ? MISPLACED
              : before.isLetter() ? 0 : UNCOMMON;
    }
    if (latin) {
      return cost + (previous < 0 && before.isLetter() ? UNCOMMON : 0);
    }
    return cost + (Ascii.isLetter(previous) || Ascii.isLetter(next) ? MISPLACED : 0);
  }
}
