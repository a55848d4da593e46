package linkshed.internal.math.iteration;

import java.util.Arrays;

/** Elementwise arithmetic and norms of score vectors. */
public final class Vectors {
  private Vectors() {}

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double sumOfSquares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }

  /** Divides in place. A vector whose norm is zero stays zeros. */
  public static double[] divide(double[] values, double norm) {
    for (int i = 0; norm > 0 && i < values.length; i++) {
      values[i] /= norm;
    }
    return values;
  }

  /** A new vector: (1 - restShare) × most + restShare × rest. */
  public static double[] mix(double[] most, double[] rest, double restShare) {
    double[] mixed = new double[most.length];
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = (1 - restShare) * most[i] + restShare * rest[i];
    }
    return mixed;
  }

  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      difference[i] = a[i] - b[i];
    }
    return difference;
  }

  public static double l1Distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] - b[i]);
    }
    return sum;
  }
}
