package linkshed.internal.engine.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.avro.Node;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RecordFileTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void bisectionMeetsEveryWantedRecordOnceAndFewOthers() throws IOException {
    int count = 20_000;
    RecordSet<Node> nodes =
        Tasks.store(
            temp.newFolder(),
            "nodes",
            Node.class,
            IntStream.range(0, count).mapToObj(id -> new Node(id, "x".repeat(id % 400))).toList());
    Random random = new Random(1);
    try (RecordFile<Node> file = nodes.open(0)) {
      for (int round = 0; round < 60; round++) {
        List<Integer> wanted =
            IntStream.concat(
                    random.ints(round / 2, 0, count), IntStream.of(round % 2 * (count - 1)))
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<Integer> met = new ArrayList<>();
        file.forEachNear(wanted, Node::getId, node -> met.add(node.getId()));
        assertEquals(wanted, met.stream().filter(wanted::contains).toList());
        assertTrue(met.size() <= 1000 * wanted.size());
      }
      for (int size : new int[] {count, 2000}) {
        List<Integer> cluster = IntStream.range(count - size, count).boxed().toList();
        List<Integer> met = new ArrayList<>();
        file.forEachNear(cluster, Node::getId, node -> met.add(node.getId()));
        assertEquals(cluster, met.subList(met.size() - size, met.size()));
        assertTrue(met.size() <= Math.min(count, size + 1000));
      }
    }
  }
}
