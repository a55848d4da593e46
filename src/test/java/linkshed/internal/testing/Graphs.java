package linkshed.internal.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.apache.hadoop.fs.Path;
import org.junit.rules.TemporaryFolder;

/** Small graphs, in memory and as input files. */
public final class Graphs {
  private Graphs() {}

  /** Writes links given as "source target". */
  public static File edgeList(TemporaryFolder temp, String... links) throws IOException {
    File file = File.createTempFile("links", ".tsv", temp.getRoot());
    Files.writeString(file.toPath(), String.join("\n", links).replace(' ', '\t') + "\n");
    return file;
  }

  /** A random graph in which about a fifth of the nodes have no links. */
  public static CsrGraph random(Random random, int nodes) {
    LinkList links = new LinkList();
    for (int node = 0; node < nodes; node++) {
      for (int left = random.nextInt(5); left > 0; left--) {
        links.add(node, random.nextInt(nodes), 1);
      }
    }
    return links.toCsr(0, nodes);
  }

  /** Random links among the pages of a few hosts of unequal size. */
  public static String[] randomWebLinks(Random random, int count) {
    Supplier<String> page =
        () -> "http://h" + random.nextInt(1 + random.nextInt(12)) + ".example/" + random.nextInt(9);
    return Stream.generate(() -> page.get() + " " + page.get()).limit(count).toArray(String[]::new);
  }

  public static GraphFolder undirected(GraphFolder graph, File folder) throws IOException {
    return DerivedGraphJob.undirected(
        Tasks.job(
            new DerivedGraphJob.Parameters(graph),
            new Path(new File(folder, "undirected").toURI())));
  }

  public static GraphFolder stored(File output) throws IOException {
    return GraphFolder.open(Tasks.conf(), new Path(new File(output, "graph").toURI()));
  }

  /** Of an undirected graph, by the plainest search. */
  public static boolean isConnected(CsrGraph graph) {
    Set<Integer> seen = new HashSet<>(Set.of(0));
    Deque<Integer> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      Arrays.stream(graph.targets(waiting.pop())).filter(seen::add).forEach(waiting::push);
    }
    return seen.size() == graph.nodeCount();
  }
}
