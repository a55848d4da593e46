package linkshed.internal.math.cohesion;

import static org.junit.Assert.assertEquals;

import java.util.List;
import org.junit.Test;

public class MaximalClustersTest {
  private static Cluster cluster(String letters, double strength) {
    return new Cluster(SmallGraphs.nodes(letters), strength);
  }

  private static List<String> ranked(double margin, Cluster... candidates) {
    return MaximalClusters.ranked(List.of(candidates), margin).stream()
        .map(cluster -> SmallGraphs.letters(cluster.members()))
        .toList();
  }

  @Test
  public void ranksByStrengthThenSizeThenNodes() {
    assertEquals(
        List.of("ghij", "abc", "def", "abcdef"),
        ranked(
            0, cluster("abcdef", 0.2), cluster("def", 1), cluster("abc", 1), cluster("ghij", 1)));
  }

  @Test
  public void onlyASupersetAsStrongDisplaces() {
    assertEquals(
        List.of("abcd", "cde"),
        ranked(0, cluster("abc", 0.1 + 0.2), cluster("abcd", 0.3), cluster("cde", 0.1)));
  }

  @Test
  public void theMarginDoesNotAddUpAlongAChain() {
    Cluster[] chain = {cluster("abcde", 0.5), cluster("abcd", 0.54), cluster("abc", 0.58)};
    assertEquals(List.of("abc", "abcd", "abcde"), ranked(0, chain));
    assertEquals(List.of("abc", "abcde"), ranked(0.1, chain));
    assertEquals(List.of("abcde"), ranked(0.2, chain));
  }
}
