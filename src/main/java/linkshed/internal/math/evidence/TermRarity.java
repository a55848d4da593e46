package linkshed.internal.math.evidence;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.function.IntToDoubleFunction;
import linkshed.internal.math.relevance.TermVector;

/**
 * Weighs sites' words by rarity. Large sites all have any common word somewhere, so a word's spread
 * is its effective number of sites, (Σx)² / Σx², over their weights x for it.
 */
public final class TermRarity {
  private double[] sums = new double[0];
  private double[] squares = new double[0];
  private int sites;

  /** Takes every site before any is weighed. */
  public void add(TermVector site) {
    sites++;
    for (int i = 0; i < site.size(); i++) {
      int term = site.terms()[i];
      sums = DoubleArrays.grow(sums, term + 1);
      squares = DoubleArrays.grow(squares, term + 1);
      sums[term] += site.weights()[i];
      squares[term] += (double) site.weights()[i] * site.weights()[i];
    }
  }

  /**
   * A word counts no more for one site than for all others together, since it must be shared to
   * tell anything.
   */
  public TermVector weigh(TermVector site, IntToDoubleFunction boost) {
    float[] weights = new float[site.size()];
    for (int i = 0; i < weights.length; i++) {
      int term = site.terms()[i];
      double shared = Math.min(site.weights()[i], sums[term] - site.weights()[i]);
      weights[i] =
          (float)
              (shared
                  * boost.applyAsDouble(term)
                  * StrictMath.log(sites * squares[term] / (sums[term] * sums[term])));
    }
    return TermVector.of(site.terms(), weights);
  }
}
