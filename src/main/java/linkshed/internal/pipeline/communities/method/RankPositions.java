package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.PlacedGroup;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * Each node's place in the ranking, and whether it is relevant enough to keep its community. Four
 * bytes a node.
 *
 * @param codes the place, with its bits inverted for a node that is not relevant
 */
public record RankPositions(int[] codes) {
  public static final String RANK = "linkshed.task.rank";
  private static final String LEAST_RELEVANCE = "linkshed.task.least-relevance";
  private static final String SET = "places";

  /** Lets a job's tasks {@link #read} them. */
  public static JobPlan<?> handTo(JobPlan<?> job, RankOutput ranking, double leastRelevance) {
    return job.set(RANK, ranking.scores()).set(LEAST_RELEVANCE, leastRelevance);
  }

  public static RankPositions read(TaskAttemptContext context, int nodeCount) throws IOException {
    double least = context.getConfiguration().getDouble(LEAST_RELEVANCE, 0);
    int[] codes = new int[nodeCount];
    try (MergedRecords<Score> scores =
        RankOutput.from(context.getConfiguration(), RANK).bestFirst()) {
      for (int place = 0; scores.hasNext(); place++) {
        Score score = scores.next();
        codes[score.getId()] = score.getRelevance() >= least ? place : ~place;
        context.progress();
      }
    }
    return new RankPositions(codes);
  }

  /** Runs a job that stores them by block. */
  public static RecordSet<BlockInts> store(
      StageRun run, GraphFolder graph, RankOutput ranking, double leastRelevance)
      throws IOException {
    JobOutput output =
        handTo(run.job("places"), ranking, leastRelevance)
            .tasks(1)
            .set(SeedMaxFlowJob.GRAPH, graph)
            .seekable(SET)
            .map(PlaceMapper.class)
            .run();
    return new RecordSet<>(run.conf(), output.folder(), SET, BlockInts.class);
  }

  private int of(int node) {
    return codes[node] < 0 ? ~codes[node] : codes[node];
  }

  int[] byNode() {
    return IntStream.range(0, codes.length).map(this::of).toArray();
  }

  /** The nodes in the order of their places, when these are all of a graph's. */
  public int[] bestFirst() {
    int[] nodes = new int[codes.length];
    IntStream.range(0, codes.length).forEach(node -> nodes[of(node)] = node);
    return nodes;
  }

  /** A group of these nodes, whose members and seeds have the given ids in the graph. */
  public PlacedGroup placed(int[] nodes, int[] members, int[] seeds) {
    return new PlacedGroup(
        Arrays.stream(nodes).map(this::of).min().orElseThrow(),
        Arrays.stream(nodes).anyMatch(node -> codes[node] >= 0),
        IdLists.list(members),
        IdLists.list(seeds));
  }

  public static final class PlaceMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Blocks blocks = GraphFolder.from(context.getConfiguration(), SeedMaxFlowJob.GRAPH).blocks();
      IntVectors.writeAll(
          TaskOutput.legacy(context), SET, blocks, read(context, blocks.nodeCount()).codes);
    }
  }
}
