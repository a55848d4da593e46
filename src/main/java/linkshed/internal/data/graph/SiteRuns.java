package linkshed.internal.data.graph;

import java.io.IOException;
import java.util.BitSet;
import java.util.Objects;
import linkshed.avro.SiteRun;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.ranking.SiteIndex;

/**
 * Runs of consecutive nodes whose site is not simply their host. A graph without any stores
 * nothing.
 */
public final class SiteRuns {
  public static final String SET = "sites";

  private SiteRuns() {}

  /** Writes a task's block of the set. */
  public static void write(TaskOutput out, int first, String[] names, NodeMapping nodeMapping)
      throws IOException {
    if (nodeMapping.level() != Level.PAGE) {
      return;
    }
    String open = null;
    int start = 0;
    for (int i = 0; i <= names.length; i++) {
      String site = i == names.length ? null : nodeMapping.sites().beyondHost(names[i]);
      if (!Objects.equals(site, open)) {
        if (open != null) {
          out.emit(SET, new SiteRun(first + start, i - start, open));
        }
        open = site;
        start = i;
      }
    }
  }

  /** Tells each node's site. It takes twelve bytes a run, and 1.5 bits a node. */
  public static SiteIndex index(GraphFolder graph) throws IOException {
    return index(graph, graph.hostStarts());
  }

  /** The same with all hosts of one owner taken for one site. */
  public static SiteIndex owners(GraphFolder graph) throws IOException {
    return index(graph, graph.ownerStarts());
  }

  private static SiteIndex index(GraphFolder graph, BitSet starts) throws IOException {
    SiteIndex index = new SiteIndex(starts, graph.nodeCount());
    NameTable sites = new NameTable();
    graph
        .set(SET, SiteRun.class)
        .forEach(run -> index.add(run.getFirst(), run.getNodeCount(), sites.add(run.getSite())));
    return index;
  }
}
