package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Node and edge congestion (Li 2009, sections 2.1 and 2.2): the highest loads when every member
 * sends one unit of flow to every other along shortest paths. A node's load is the flow through it,
 * plus half of what starts or ends there. An edge's load is its flow in one direction, divided by
 * its weight.
 *
 * <p>O(n + m) time for each source, and 14 bytes an arc. With a sample of sources, each node and
 * edge drops its heaviest source, since otherwise the maximum would measure sampling noise.
 */
public record Congestion(double node, double edge, boolean exact) {
  /** Samples so many sources, at least two. The result is exact if they are all the nodes. */
  public static Congestion of(CsrGraph graph, EdgeWeights weights, int sources) {
    int nodes = graph.nodeCount();
    boolean exact = sources >= nodes;
    Loads loads = new Loads(graph);
    ShortestPaths paths = new ShortestPaths(graph);
    int[] order = IntArrays.shuffle(IntStream.range(0, nodes).toArray(), new Random(nodes));
    Arrays.stream(order).limit(sources).forEach(source -> paths.from(source, loads));
    double scale = exact ? 1 : nodes / (sources - 1.0);
    int trim = exact ? 0 : 1;
    Components components = Components.of(graph);
    double nodeLoad = 0;
    double edgeLoad = 0;
    // Rows are sorted, so a cursor for each node finds each arc's reverse without a search.
    int[] reverse = Arrays.copyOf(graph.offsets(), nodes);
    for (int node = 0; node < nodes; node++) {
      double through = scale * (loads.ofNodes[node] - trim * (double) loads.nodePeaks[node]);
      nodeLoad =
          Math.max(nodeLoad, 2 * through + components.sizes()[components.labels()[node]] - 1);
      for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
        if (graph.targets()[k] > node) {
          int back = reverse[graph.targets()[k]]++;
          double peak = Math.max(loads.arcPeaks[k], loads.arcPeaks[back]);
          double flow = scale * (loads.ofArcs[k] + loads.ofArcs[back] - trim * peak);
          // An edge carries at least the unit between its own ends.
          edgeLoad = Math.max(edgeLoad, Math.max(1, flow) / weights.weight(graph.counts()[k]));
        }
      }
    }
    return new Congestion(nodeLoad, edgeLoad, exact);
  }

  private static final class Loads implements ShortestPaths.Flows {
    final double[] ofNodes;
    final float[] nodePeaks;
    final double[] ofArcs;
    final float[] arcPeaks;

    Loads(CsrGraph graph) {
      ofNodes = new double[graph.nodeCount()];
      nodePeaks = new float[ofNodes.length];
      ofArcs = new double[(int) graph.linkCount()];
      arcPeaks = new float[ofArcs.length];
    }

    @Override
    public void through(int node, double flow) {
      ofNodes[node] += flow;
      if (flow > nodePeaks[node]) {
        nodePeaks[node] = (float) flow;
      }
    }

    @Override
    public void along(int arc, double flow) {
      ofArcs[arc] += flow;
      if (flow > arcPeaks[arc]) {
        arcPeaks[arc] = (float) flow;
      }
    }
  }
}
