package linkshed.internal.math.community;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Some nodes of an undirected graph, with the links among them.
 *
 * @param degrees in the whole graph
 * @param graphVolume the sum of all the whole graph's degrees
 */
public record Part(CsrGraph links, int[] degrees, int graphNodes, long graphVolume) {
  public static Part whole(CsrGraph graph) {
    int[] degrees = new int[graph.nodeCount()];
    Arrays.setAll(degrees, graph::degree);
    return new Part(graph, degrees, graph.nodeCount(), graph.linkCount());
  }
}
