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
import linkshed.internal.records.CricPiece;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Li's CRIC, in two jobs. The first splits the graph in its mapper until the pieces are small, and
 * its reducers find the candidates in each piece. The second drops those that are not maximal.
 */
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

  static final String GRAPH = "linkshed.task.graph";
  static final String CANDIDATES = "candidates";

  /** Fixed, since work done in two reducers counts twice, and facts must not vary. */
  static final int REDUCERS = 4;

  enum Count {
    CANDIDATES,
    BOUNDED_SPLITS,
    MAXIMAL
  }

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
    GraphFolder undirected = DerivedGraphJob.undirected(run.job("undirected"), base);
    return Optional.of(new FoundGroups(runJobs(run, undirected), base, undirected));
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

  /** Gives a folder whose set {@code groups} holds the communities in rank order, in one part. */
  private static Path runJobs(StageRun run, GraphFolder undirectedBase) throws IOException {
    checkSize(undirectedBase.nodeCount(), undirectedBase.linkCount() / 2);
    run.progress("cric: splitting the base set at its sparsest separators");
    JobOutput candidates =
        run.job("cric-candidates")
            .tasks(1)
            .set(GRAPH, undirectedBase)
            .map(SplitMapper.class)
            .shuffleToBlocks(Group.getClassSchema(), CricPiece.getClassSchema())
            .reduce(CandidateReducer.class, REDUCERS)
            .run();
    JobOutput maximal =
        run.job("cric-maximal")
            .read(candidates.folder(), CANDIDATES)
            .map(GatherMapper.class)
            .shuffleToBlocks(Group.getClassSchema())
            .reduce(MaximalReducer.class, 1)
            .run();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("candidates", maximal.count(Count.CANDIDATES));
    counts.put("maximal", maximal.count(Count.MAXIMAL));
    counts.put("bounded_splits", candidates.count(Count.BOUNDED_SPLITS));
    run.facts().put(CommunitiesOutput.CRIC, counts);
    return maximal.folder();
  }
}
