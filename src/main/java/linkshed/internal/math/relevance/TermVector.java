package linkshed.internal.math.relevance;

import java.util.Arrays;

/** A text as distinct term ids and their positive weights. */
public record TermVector(int[] terms, float[] weights) {
  public static final TermVector EMPTY = new TermVector(new int[0], new float[0]);

  /** Leaves out the terms without weight. */
  public static TermVector of(int[] terms, float[] weights) {
    TermVector vector = new TermVector(new int[terms.length], new float[terms.length]);
    int size = 0;
    for (int i = 0; i < terms.length; i++) {
      if (weights[i] > 0) {
        vector.terms[size] = terms[i];
        vector.weights[size++] = weights[i];
      }
    }
    return new TermVector(Arrays.copyOf(vector.terms, size), Arrays.copyOf(vector.weights, size));
  }

  public int size() {
    return terms.length;
  }

  /** Each weight times its term's factor. */
  public TermVector times(float[] factors) {
    float[] products = new float[size()];
    for (int i = 0; i < products.length; i++) {
      products[i] = weights[i] * factors[terms[i]];
    }
    return of(terms, products);
  }

  /** This vector and then another, whose terms are shifted and whose weights are scaled. */
  public TermVector followedBy(TermVector other, int shift, float scale) {
    TermVector both =
        new TermVector(
            Arrays.copyOf(terms, size() + other.size()),
            Arrays.copyOf(weights, size() + other.size()));
    for (int i = 0; i < other.size(); i++) {
      both.terms[size() + i] = other.terms[i] + shift;
      both.weights[size() + i] = other.weights[i] * scale;
    }
    return both;
  }

  /** Only the heaviest entries. Ties go to the earlier one. */
  public TermVector top(int limit) {
    if (size() <= limit) {
      return this;
    }
    float[] sorted = weights.clone();
    Arrays.sort(sorted);
    float least = sorted[size() - limit];
    int ties = 0;
    for (int i = size() - limit; i < size() && sorted[i] == least; i++) {
      ties++;
    }
    TermVector kept = new TermVector(new int[limit], new float[limit]);
    for (int i = 0, next = 0; i < size(); i++) {
      if (weights[i] > least || (weights[i] == least && ties-- > 0)) {
        kept.terms[next] = terms[i];
        kept.weights[next++] = weights[i];
      }
    }
    return kept;
  }

  /**
   * The dot product with another vector. The scratch array has a 0 for each term, and is left so.
   */
  public double dot(TermVector other, float[] scratch) {
    for (int i = 0; i < size(); i++) {
      scratch[terms[i]] = weights[i];
    }
    double sum = 0;
    for (int i = 0; i < other.size(); i++) {
      sum += scratch[other.terms[i]] * other.weights[i];
    }
    for (int term : terms) {
      scratch[term] = 0;
    }
    return sum;
  }

  /** Scaled to length 1, so that a dot product is a cosine. */
  public TermVector normalised() {
    double squares = 0;
    for (float weight : weights) {
      squares += (double) weight * weight;
    }
    double length = Math.sqrt(squares);
    float[] scaled = new float[size()];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (float) (weights[i] / length);
    }
    return new TermVector(terms, scaled);
  }
}
