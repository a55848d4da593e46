package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.cohesion.CricCandidates;
import linkshed.internal.math.graph.CsrGraph;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** One task's share of the recursion. */
final class Exploration {
  /** Keeps a task, and the one reducer that gets all candidates, within 1 GB of heap. */
  private static final int MOST_CANDIDATES = 500_000;

  /** The connected candidates, and the pieces that were too small to be examined here. */
  record Result(List<Cluster> found, List<int[]> pieces) {}

  private final TaskAttemptContext context;
  private final List<Cluster> found = new ArrayList<>();

  Exploration(TaskAttemptContext context) {
    this.context = context;
  }

  Result explore(List<int[]> starts, int downTo) throws IOException {
    Configuration conf = context.getConfiguration();
    CsrGraph graph = GraphFolder.from(conf, CricMethod.GRAPH).allRows();
    return new Result(
        found,
        new CricCandidates(graph, CricMethod.EFFORT.get(conf)).explore(starts, downTo, this::add));
  }

  private void add(CricCandidates.Finding finding) {
    context.progress();
    if (finding.bounded()) {
      context.getCounter(CricMethod.Count.BOUNDED_SPLITS).increment(1);
    }
    if (finding.cluster().strength() > 0) {
      found.add(finding.cluster());
    }
    if (found.size() > MOST_CANDIDATES) {
      throw new UsageException(
          "cric found too many candidates in this base set; lower --cric-effort, narrow it with --query, or use --communities flow");
    }
  }
}
