package linkshed.internal.math.fuzzy;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class FuzzyRelationTest {
  private static final List<String> TERMS =
      List.of(
          "java book computer internet network corba software unix family newspaper".split(" "));

  /** The paper's T, whose printed form lost a column. */
  private static FuzzyRelation papersRelation() {
    String entries =
        """
        java book 9, java computer 3, book internet 2, book network 2, book corba 9,
        computer internet 5, computer network 5, computer corba 8, computer software 3,
        computer unix 9, internet network 2, internet family 7, network corba 4, network software 3,
        network unix 8, corba unix 5, corba family 6, software unix 1, software family 2,
        software newspaper 1""";
    double[][] grades = identity(TERMS.size());
    for (String entry : entries.split(",\\s")) {
      String[] words = entry.split(" ");
      int i = TERMS.indexOf(words[0]);
      int j = TERMS.indexOf(words[1]);
      grades[i][j] = Integer.parseInt(words[2]) / 10.0;
      grades[j][i] = grades[i][j];
    }
    return new FuzzyRelation(grades);
  }

  private static double[][] identity(int size) {
    double[][] grades = new double[size][size];
    IntStream.range(0, size).forEach(i -> grades[i][i] = 1);
    return grades;
  }

  @Test
  public void closureIsThePapers() {
    // Tenths, with X for 1.
    String[] printed = {
      "X986893861",
      "9X86893861",
      "88X6883961",
      "666X663671",
      "8886X83861",
      "99868X3861",
      "333333X331",
      "8896883X61",
      "66676636X1",
      "111111111X"
    };
    double[][] closure = papersRelation().closure().grades();
    for (int i = 0; i < printed.length; i++) {
      assertArrayEquals(
          printed[i].chars().mapToDouble(c -> c == 'X' ? 1 : (c - '0') / 10.0).toArray(),
          closure[i],
          0);
    }
  }

  @Test
  public void weightsAreThePapers() {
    long[][] pages = {
      {0, 0, 2, 0, 0, 4, 4, 0, 0, 0},
      {3, 0, 5, 2, 0, 0, 0, 0, 0, 0},
      {0, 0, 2, 5, 0, 1, 1, 0, 0, 1},
      {3, 1, 2, 0, 0, 2, 2, 0, 0, 0}
    };
    // The paper's row for C adds up to 0.9; the missing tenth is given here to "newspaper".
    FuzzyRelation toQuery = papersRelation().closure().firstColumns(1);
    assertArrayEquals(
        new double[] {.4, .5, .5, .3},
        Arrays.stream(pages).mapToDouble(toQuery::weight).toArray(),
        1e-12);
  }

  @Test
  public void weightAddsUpOverTheQuerysTermsAndIsZeroWithoutAny() {
    FuzzyRelation relation =
        FuzzyRelation.jaccard(new long[][] {{4, 1, 0}, {1, 2, 0}, {0, 0, 0}})
            .closure()
            .firstColumns(2);
    assertEquals(1 + 0.2, relation.weight(new long[] {7, 0, 0}), 1e-12);
    assertEquals(0, relation.weight(new long[3]), 0);
  }

  @Test
  public void closureAgreesWithFloydWarshall() {
    Random random = new Random(5);
    for (int trial = 0; trial < 50; trial++) {
      int n = 1 + random.nextInt(12);
      double[][] grades = identity(n);
      for (int k = 0; k < 2 * n; k++) {
        double[] row = grades[random.nextInt(n)];
        int column = random.nextInt(n);
        row[column] = Math.max(row[column], random.nextDouble());
      }
      double[][] widest = Arrays.stream(grades).map(double[]::clone).toArray(double[][]::new);
      for (int via = 0; via < n; via++) {
        for (int k = 0; k < n * n; k++) {
          widest[k / n][k % n] =
              Math.max(widest[k / n][k % n], Math.min(widest[k / n][via], widest[via][k % n]));
        }
      }
      assertArrayEquals(widest, new FuzzyRelation(grades).closure().grades());
    }
  }
}
