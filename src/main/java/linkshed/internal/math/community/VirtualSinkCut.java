package linkshed.internal.math.community;

import java.util.BitSet;
import java.util.stream.IntStream;
import linkshed.internal.math.flow.FlowNetwork;
import linkshed.internal.math.graph.CsrGraph;

/**
 * The flow network of {@link Flake} and {@link PhMaxFlow}: the source feeds the seeds without
 * limit, and every other node has an edge of capacity 1 to a virtual sink.
 */
final class VirtualSinkCut {
  private VirtualSinkCut() {}

  /** The smallest source side of a minimum cut, when each edge has the given capacity. */
  static BitSet sourceSide(CsrGraph undirected, BitSet seeds, int capacity) {
    int source = undirected.nodeCount();
    int sink = source + 1;
    FlowNetwork network = new FlowNetwork();
    undirected.forEachLink(
        (from, to, count) -> {
          if (from < to) {
            network.addEdge(from, to, capacity, capacity);
          }
        });
    for (int node = 0; node < source; node++) {
      if (seeds.get(node)) {
        network.addEdge(source, node, FlowNetwork.UNLIMITED, 0);
      } else {
        network.addEdge(node, sink, 1, 0);
      }
    }
    network.maximise(source, sink);
    BitSet side = new BitSet(source);
    IntStream.range(0, source).filter(network::onSourceSide).forEach(side::set);
    return side;
  }
}
