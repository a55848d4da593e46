package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Group;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.cohesion.CricCandidates;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.records.CricPiece;
import org.apache.avro.specific.SpecificRecord;

/**
 * Finds CRIC's candidate communities by its recursion, {@link CricCandidates}.
 *
 * <ol>
 *   <li>{@link SplitMapper} splits the graph until the pieces are small, and deals them out.
 *   <li>{@link CandidateReducer} finishes the recursion in each of its pieces.
 * </ol>
 */
final class CandidatesJob {
  static final String CANDIDATES = "candidates";

  /** Fixed, since work that two reducers share is counted twice, and the counts must not vary. */
  static final int REDUCERS = 4;

  /** The mapper stops at pieces of this fraction of the graph's nodes: a third. */
  private static final int PIECE_DIVISOR = 3;

  /** Keeps a task, and the one reducer that gets all candidates, within 1 GB of heap. */
  private static final int MOST_CANDIDATES = 500_000;

  record Parameters(GraphFolder undirected, double effort) {}

  enum Count {
    BOUNDED_SPLITS
  }

  /** The connected candidates, and the pieces that were left unexplored. */
  private record Explored(List<Cluster> found, List<int[]> pieces) {}

  private CandidatesJob() {}

  static JobOutput run(StageRun run, Parameters parameters) throws IOException {
    return run.job("cric-candidates", parameters)
        .map(SplitMapper.class)
        .shuffleToBlocks(Group.getClassSchema(), CricPiece.getClassSchema())
        .reduce(CandidateReducer.class, REDUCERS)
        .run();
  }

  static final class SplitMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      int nodes = parameters.undirected().nodeCount();
      Explored top =
          explore(
              List.of(IntStream.range(0, nodes).toArray()), nodes / PIECE_DIVISOR, parameters, out);
      List<SpecificRecord> records =
          Stream.<SpecificRecord>concat(
                  top.pieces().stream().map(ClusterRecords::piece),
                  top.found().stream().map(ClusterRecords::of))
              .toList();
      for (int i = 0; i < records.size(); i++) {
        out.send(i % REDUCERS, i, records.get(i));
      }
    }
  }

  /** It passes on the candidates that the mapper found, too. */
  static final class CandidateReducer extends BlockReducer<Parameters, SpecificRecord> {
    @Override
    protected void reduce(
        int reducer, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      List<int[]> pieces = new ArrayList<>();
      for (SpecificRecord record : records) {
        if (record instanceof CricPiece piece) {
          pieces.add(IdLists.array(piece.getMembers()));
        } else {
          out.emit(CANDIDATES, record);
        }
      }
      if (!pieces.isEmpty()) {
        for (Cluster cluster : explore(pieces, 0, parameters, out).found()) {
          out.emit(CANDIDATES, ClusterRecords.of(cluster));
        }
      }
    }
  }

  private static Explored explore(
      List<int[]> starts, int downTo, Parameters parameters, TaskOutput out) throws IOException {
    List<Cluster> found = new ArrayList<>();
    Consumer<CricCandidates.Finding> collect =
        finding -> {
          out.progress();
          out.count(Count.BOUNDED_SPLITS, finding.bounded() ? 1 : 0);
          if (finding.cluster().strength() > 0) {
            found.add(finding.cluster());
          }
          if (found.size() > MOST_CANDIDATES) {
            throw new UsageException(
                "cric found too many candidates in this base set; lower --cric-effort, narrow it with --query, or use --communities flow");
          }
        };
    CricCandidates recursion =
        new CricCandidates(parameters.undirected().allRows(), parameters.effort());
    return new Explored(found, recursion.explore(starts, downTo, collect));
  }
}
