package linkshed.internal.cric;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import linkshed.avro.Group;
import linkshed.internal.job.JobOutput;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import org.apache.hadoop.fs.Path;

/**
 * Li's CRIC, in two jobs. The first splits the graph in its mapper until the pieces are small, and
 * its reducers find the candidates in each piece. The second drops those that are not maximal.
 */
public final class Cric {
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

  public static final List<Option<?>> OPTIONS = List.of(MARGIN, EFFORT);

  static final int MOST_NODES = 50_000;
  static final long MOST_EDGES = 500_000;

  static final String GRAPH = "linkshed.task.graph";
  static final String CANDIDATES = "candidates";
  static final String GROUPS = "groups";

  /** Fixed, since work done in two reducers counts twice, and facts must not vary. */
  static final int REDUCERS = 4;

  enum Count {
    CANDIDATES,
    BOUNDED_SPLITS,
    MAXIMAL
  }

  private Cric() {}

  /** Refuses a graph that is too large. The count of its edges may be a lower bound. */
  public static void checkSize(int nodes, long edges) {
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
  public static Path find(StageRun run, GraphFolder undirectedBase) throws IOException {
    checkSize(undirectedBase.nodeCount(), undirectedBase.linkCount() / 2);
    run.progress("cric: splitting the base set at its sparsest separators");
    JobOutput candidates =
        run.job("cric-candidates")
            .tasks(1)
            .set(GRAPH, undirectedBase)
            .map(SplitMapper.class)
            .route(Group.getClassSchema())
            .reduce(CandidateReducer.class, REDUCERS)
            .run();
    JobOutput maximal =
        run.job("cric-maximal")
            .read(candidates.folder(), CANDIDATES)
            .map(GatherMapper.class)
            .route(Group.getClassSchema())
            .reduce(MaximalReducer.class, 1)
            .run();
    run.facts()
        .putObject("cric")
        .put("candidates", maximal.count(Count.CANDIDATES))
        .put("maximal", maximal.count(Count.MAXIMAL))
        .put("bounded_splits", candidates.count(Count.BOUNDED_SPLITS));
    return maximal.folder();
  }
}
