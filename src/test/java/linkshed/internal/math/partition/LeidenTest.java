package linkshed.internal.math.partition;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.testing.Graphs;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeIntArray;
import org.junit.Test;

public class LeidenTest {
  private static double modularity(CsrGraph graph, List<int[]> communities) {
    return new Cover(graph, communities).modularity();
  }

  private static List<int[]> byTheAuthors(CsrGraph graph) {
    long[] offsets = Arrays.stream(graph.offsets()).asLongStream().toArray();
    Network network =
        new Network(graph.nodeCount(), true, offsets, new LargeIntArray(graph.targets()), false);
    return List.of(
        new LeidenAlgorithm(
                1.0 / graph.linkCount(), 10, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(0))
            .findClustering(network)
            .getNodesPerCluster());
  }

  @Test
  public void itsModularityIsThatOfTheAuthorsLibrary() {
    for (int seed = 0; seed < 10; seed++) {
      CsrGraph graph = Graphs.random(new Random(seed), 300 + 100 * seed).undirected();
      assertEquals(
          modularity(graph, byTheAuthors(graph)),
          modularity(graph, Leiden.communities(graph, () -> {})),
          0.015);
    }
  }

  @Test
  public void everyNodeIsInOneConnectedCommunity() {
    for (int seed = 0; seed < 50; seed++) {
      CsrGraph graph = Graphs.random(new Random(seed), 1 + 5 * seed).undirected();
      List<int[]> found = Leiden.communities(graph, () -> {});
      assertArrayEquals(
          Assignments.singletons(graph.nodeCount()),
          found.stream().flatMapToInt(Arrays::stream).sorted().toArray());
      found.forEach(members -> assertTrue(Graphs.isConnected(graph.induced(members))));
    }
  }
}
