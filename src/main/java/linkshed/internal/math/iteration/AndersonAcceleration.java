package linkshed.internal.math.iteration;

import java.util.Arrays;

/**
 * Anderson's acceleration (1965) of a linear iteration: the mix of the last few steps whose change
 * is least in L2. It needs only dot products of the steps' changes, so it sees no vector.
 */
public final class AndersonAcceleration {
  /**
   * How many steps are mixed. Two gain little on some graphs; more than three add mostly reading.
   */
  public static final int WINDOW = 3;

  private double[][] products = new double[0][0];

  /**
   * Adds a step, by its change's dot products with those of the steps kept, oldest first, and
   * itself.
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

  /** Each kept step's share, oldest first. They sum to 1, and some may be negative. */
  public double[] coefficients() {
    int size = products.length;
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = Arrays.copyOf(products[i], size + 1);
      // Keeps the system solvable when the changes are nearly parallel.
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
