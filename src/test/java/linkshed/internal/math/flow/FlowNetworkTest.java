package linkshed.internal.math.flow;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.Test;

public class FlowNetworkTest {
  private record Arc(int number, int from, int to, int capacity) {}

  @Test
  public void agreesWithJGraphTAndKeepsCapacityAndConservation() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int nodes = 2 + random.nextInt(25);
      var oracle =
          new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
      IntStream.range(0, nodes).forEach(oracle::addVertex);
      FlowNetwork network = new FlowNetwork();
      List<Arc> arcs = new ArrayList<>();
      long flow = 0;
      for (int i = random.nextInt(6 * nodes); i > 0; i--) {
        int from = random.nextInt(nodes);
        int to = random.nextInt(nodes);
        int capacity = random.nextInt(9);
        if (from != to && !oracle.containsEdge(from, to)) {
          oracle.setEdgeWeight(oracle.addEdge(from, to), capacity);
          arcs.add(new Arc(network.addEdge(from, to, capacity, 0), from, to, capacity));
        }
        flow += i % 20 == 0 ? network.maximise(0, 1) : 0;
      }
      flow += network.maximise(0, 1);
      var solver = new PushRelabelMFImpl<>(oracle);
      assertEquals(Math.round(solver.calculateMinCut(0, 1)), flow);
      assertEquals(
          solver.getSourcePartition(),
          IntStream.range(0, nodes)
              .filter(network::onSourceSide)
              .boxed()
              .collect(Collectors.toSet()));
      long[] surplus = new long[nodes];
      surplus[0] = flow;
      surplus[1] = -flow;
      for (Arc arc : arcs) {
        long sent = arc.capacity - network.residual(arc.number);
        assertTrue(sent >= 0 && sent <= arc.capacity);
        surplus[arc.from] -= sent;
        surplus[arc.to] += sent;
      }
      assertArrayEquals(new long[nodes], surplus);
    }
  }
}
