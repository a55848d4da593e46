package linkshed.internal.math.fuzzy;

import java.util.Arrays;

/**
 * A fuzzy relation as a matrix of memberships from 0 to 1, after Yang and Zhou, "Improvement of
 * HITS based on composition of fuzzy relation" (2009).
 */
public record FuzzyRelation(double[][] grades) {
  /**
   * The paper's T: the Jaccard similarity of each two terms' sets of pages. A term that no page has
   * is related only to itself, where the paper's formula is undefined.
   *
   * @param together the pages that have both terms; on the diagonal, the pages that have the one
   */
  public static FuzzyRelation jaccard(long[][] together) {
    int n = together.length;
    double[][] grades = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        grades[i][j] = i == j ? 1 : overlap(together[i][j], together[i][i], together[j][j]);
      }
    }
    return new FuzzyRelation(grades);
  }

  /** The Jaccard overlap of two sets, from their sizes. */
  public static double overlap(long both, long one, long other) {
    return both == 0 ? 0 : (double) both / (one + other - both);
  }

  /** Max-min composition, in time cubic in the size. */
  public FuzzyRelation compose(FuzzyRelation next) {
    double[][] composed = new double[grades.length][next.grades[0].length];
    for (int i = 0; i < grades.length; i++) {
      for (int via = 0; via < next.grades.length; via++) {
        for (int j = 0; j < composed[i].length; j++) {
          composed[i][j] = Math.max(composed[i][j], Math.min(grades[i][via], next.grades[via][j]));
        }
      }
    }
    return new FuzzyRelation(composed);
  }

  /** The transitive closure T* of a reflexive relation, by squaring it until nothing changes. */
  public FuzzyRelation closure() {
    FuzzyRelation squared = compose(this);
    return Arrays.deepEquals(grades, squared.grades) ? this : squared.closure();
  }

  /** The relation to the first few terms only: the paper's T', when those are the query's. */
  public FuzzyRelation firstColumns(int count) {
    return new FuzzyRelation(
        Arrays.stream(grades).map(row -> Arrays.copyOf(row, count)).toArray(double[][]::new));
  }

  /**
   * A page's weight ω, when this is T': its row of D composed with this, summed over the query's
   * terms. A page with none of the terms weighs 0.
   *
   * @param occurrences how often the page has each term
   */
  public double weight(long[] occurrences) {
    double total = Math.max(1, Arrays.stream(occurrences).sum());
    double[] shares = Arrays.stream(occurrences).mapToDouble(count -> count / total).toArray();
    return Arrays.stream(new FuzzyRelation(new double[][] {shares}).compose(this).grades[0]).sum();
  }
}
