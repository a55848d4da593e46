package linkshed.internal.math.iteration;

import java.util.Arrays;

/**
 * Anderson acceleration (1965) of a fixed-point iteration: finds the affine combination of the last
 * few iterates with the least L2 residual. It needs only the residuals' dot products, no vectors.
 */
public final class AndersonAcceleration {
  /** The iterates combined. Two gain little on some graphs; more than three mostly add I/O. */
  public static final int WINDOW = 3;

  private double[][] products = new double[0][0];

  /**
   * Adds an iterate, given its residual's dot products with the kept residuals, oldest first, and
   * then with itself.
   */
  public void add(double[] latest) {
    int size = latest.length;
    int dropped = products.length + 1 - size;
    double[][] next = new double[size][size];
    for (int i = 0; i < size; i++) {
      if (i < size - 1) {
        System.arraycopy(products[i + dropped], dropped, next[i], 0, size - 1);
      }
      next[i][size - 1] = latest[i];
      next[size - 1][i] = latest[i];
    }
    products = next;
  }

  /** Each kept iterate's coefficient, oldest first. They sum to 1, and some may be negative. */
  public double[] coefficients() {
    int size = products.length;
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = Arrays.copyOf(products[i], size + 1);
      // Regularises the Gram matrix, which is singular when the residuals are parallel.
      rows[i][i] *= 1 + 1e-10;
      rows[i][size] = 1;
    }
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = 0; row < size; row++) {
        double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
        for (int column = 0; column <= size; column++) {
          rows[row][column] -= factor * rows[pivot][column];
        }
      }
    }
    double[] coefficients = new double[size];
    Arrays.setAll(coefficients, i -> rows[i][size] / rows[i][i]);
    double sum = Vectors.sum(coefficients);
    boolean solved = sum > 0 && Double.isFinite(sum);
    Arrays.setAll(coefficients, i -> solved ? coefficients[i] / sum : i == size - 1 ? 1 : 0);
    return coefficients;
  }
}
