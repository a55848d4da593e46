package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.RankPositions;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.records.PlacedGroup;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * A partition of the base set by modularity: one task for one block, and otherwise {@link
 * Multilevel}'s jobs.
 */
public final class LeidenMethod implements CommunityMethod {
  @Override
  public String name() {
    return "leiden";
  }

  @Override
  public boolean partitionsGraph(Configuration conf) {
    return true;
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder undirected = DerivedGraphJob.undirected(run.job("undirected"), search.graph());
    JobOutput found =
        undirected.blocks().count() == 1
            ? RankPositions.handTo(run.job("leiden"), search.ranking(), 0)
                .tasks(1)
                .set(SeedMaxFlowJob.GRAPH, undirected)
                .map(LeidenMapper.class)
                .run()
            : PartJob.run(
                run,
                undirected,
                Multilevel.partition(run, undirected),
                RankPositions.store(run, undirected, search.ranking(), 0),
                PieceReducer.class);
    return Optional.of(new FoundGroups(found.folder(), search.graph(), undirected));
  }

  public static final class LeidenMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder graph = GraphFolder.from(context.getConfiguration(), SeedMaxFlowJob.GRAPH);
      HelperThread<RankPositions> reading =
          HelperThread.start(() -> RankPositions.read(context, graph.nodeCount()));
      List<int[]> communities = Leiden.communities(graph.allRows(), context::progress);
      RankPositions places = reading.join();
      List<PlacedGroup> groups =
          communities.stream()
              .map(members -> places.placed(members, members, new int[0]))
              .sorted(PlacedGroups.IN_RANK_ORDER)
              .toList();
      PlacedGroups.write(TaskOutput.legacy(context), groups.iterator(), true);
    }
  }

  /**
   * Moves in separate blocks can leave a cluster in pieces. Parting those only raises modularity.
   */
  public static final class PieceReducer extends PartJob.PartReducer {
    @Override
    protected List<int[]> divide(Part part, int[] places, Runnable progress) {
      return NodesByLabel.of(Assignments.connectedComponents(part.links(), new int[places.length]))
          .groups();
    }
  }
}
