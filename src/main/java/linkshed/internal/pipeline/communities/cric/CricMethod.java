package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import linkshed.avro.Group;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import org.apache.hadoop.conf.Configuration;

/** Li's CRIC, in two jobs: {@link CandidatesJob} and {@link MaximalClustersJob}. */
public final class CricMethod implements CommunityMethod {
  static final Option<Double> MARGIN =
      Option.real(
          "cric-margin",
          0,
          0,
          100,
          "cric drops a community unless it is stronger, by more than this share, than each one around it");

  static final Option<Double> EFFORT =
      Option.real(
          "cric-effort",
          1.3,
          1,
          100,
          "how far cric follows overlaps in dense parts; more gives more small communities");

  static final int MOST_NODES = 50_000;
  static final long MOST_EDGES = 500_000;

  @Override
  public String name() {
    return "cric";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MARGIN, EFFORT);
  }

  @Override
  public boolean ranksByCohesion() {
    return true;
  }

  @Override
  public int minSize(Configuration conf, boolean hasTopic) {
    return 3;
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder base = search.graph();
    // Two links may make one edge; this refuses a hopeless graph before any job has run.
    checkSize(base.nodeCount(), base.linkCount() / 2);
    GraphFolder undirected = DerivedGraphJob.undirected(run, base);
    checkSize(undirected.nodeCount(), undirected.linkCount() / 2);
    run.progress("cric: splitting the base set at its sparsest separators");
    JobOutput candidates =
        CandidatesJob.run(run, new CandidatesJob.Parameters(undirected, EFFORT.get(run.conf())));
    JobOutput maximal =
        MaximalClustersJob.run(
            run, candidates.set(CandidatesJob.CANDIDATES, Group.class), MARGIN.get(run.conf()));
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("candidates", maximal.count(MaximalClustersJob.Count.CANDIDATES));
    counts.put("maximal", maximal.count(MaximalClustersJob.Count.MAXIMAL));
    counts.put("bounded_splits", candidates.count(CandidatesJob.Count.BOUNDED_SPLITS));
    run.facts().put(CommunitiesOutput.CRIC, counts);
    return Optional.of(FoundGroups.of(maximal, base, undirected));
  }

  /** Refuses a graph that is too large. The count of its edges may be a lower bound. */
  static void checkSize(int nodes, long edges) {
    if (nodes > MOST_NODES || edges > MOST_EDGES) {
      throw new UsageException(
          String.format(
              Locale.ROOT,
              "cric takes at most %,d pages and %,d linked pairs, and this base set has %,d pages and %,d pairs or more; narrow it with --query, --root-file or --level host, or use --communities flow",
              MOST_NODES,
              MOST_EDGES,
              nodes,
              edges));
    }
  }
}
