package linkshed.internal.formats.tables;

import java.util.stream.IntStream;

/** Scores at ten significant digits: more than any tolerance gives, and free of rounding noise. */
public final class Decimals {
  private static final int DIGITS = 10;

  /** Below this a score is zero for every purpose, and scaling it would overflow. */
  private static final double TINY = 1e-280;

  private static final double[] TENS =
      IntStream.range(0, 300).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private Decimals() {}

  /** Rounds a score, so that scores which print alike are ties. */
  public static double round(double score) {
    if (score < TINY) {
      return 0;
    }
    double scale = TENS[places(score)];
    return Math.rint(score * scale) / scale;
  }

  /** Prints a score from 0 to 1e9, several times quicker than the JDK does. */
  public static String format(double score) {
    return append(new StringBuilder(), score).toString();
  }

  static StringBuilder append(StringBuilder text, double score) {
    if (score < TINY || score == 1) {
      return text.append(score == 1 ? '1' : '0');
    }
    int places = places(score);
    long mantissa = Math.round(score * TENS[places]);
    for (; places > 0 && mantissa % 10 == 0; places--) {
      mantissa /= 10;
    }
    int start = text.length();
    int digits = text.append(mantissa).length() - start;
    int whole = digits - places;
    if (places == 0) {
      return text;
    } else if (whole > 0) {
      return text.insert(start + whole, '.');
    } else if (whole > -4) {
      return text.insert(start, "0.000", 0, 2 - whole);
    }
    return (digits > 1 ? text.insert(start + 1, '.') : text).append('e').append(whole - 1);
  }

  private static int places(double score) {
    return Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(score)));
  }
}
