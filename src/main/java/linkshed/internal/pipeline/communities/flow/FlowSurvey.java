package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.List;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.FlowCommunities;
import linkshed.internal.math.community.LocalFlow;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.community.PartSearch;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.pipeline.communities.leiden.Multilevel;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.RankPositions;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.records.PlacedGroup;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Flow without a seed file, which gives every linked page a community. One task does it for one
 * block or a small graph. Otherwise {@link Multilevel} cuts the graph into parts, and reducers
 * search those.
 */
public final class FlowSurvey {
  private FlowSurvey() {}

  static FlowMethod.Outcome run(StageRun run, GraphFolder undirected, RankOutput ranking)
      throws IOException {
    double least = FlowMethod.MIN_RELEVANCE.get(run.conf());
    if (undirected.blocks().count() == 1 || undirected.linkCount() <= FlowCommunities.SMALL_GRAPH) {
      Path folder =
          RankPositions.handTo(run.job("flow"), ranking, least)
              .tasks(1)
              .set(SeedMaxFlowJob.GRAPH, undirected)
              .map(SurveyMapper.class)
              .run()
              .folder();
      return new FlowMethod.Outcome(
          folder, Records.readOne(run.conf(), folder, RefineMapper.TOTALS, 0, SearchTotals.class));
    }
    JobOutput found =
        PartJob.run(
            run,
            undirected,
            Multilevel.partition(run, undirected),
            RankPositions.store(run, undirected, ranking, least),
            SearchReducer.class);
    return new FlowMethod.Outcome(
        found.folder(), new SearchTotals(1, (int) found.count(PlacedGroups.Count.GROUPS), 0, ""));
  }

  public static final class SurveyMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      CsrGraph graph = GraphFolder.from(conf, SeedMaxFlowJob.GRAPH).allRows();
      RankPositions places = RankPositions.read(context, graph.nodeCount());
      FlowCommunities found =
          FlowCommunities.of(
              graph,
              places.bestFirst(),
              CommunityOptions.ROUNDS.get(conf),
              new LocalFlow(CommunityOptions.NEIGHBOURHOOD.get(conf), context::progress));
      List<PlacedGroup> groups =
          found.communities().stream()
              .map(
                  community ->
                      places.placed(community.members(), community.members(), community.seeds()))
              .toList();
      PlacedGroups.write(
          TaskOutput.legacy(context),
          groups.iterator(),
          groups.stream().anyMatch(PlacedGroup::getRelevant));
      Records.emit(
          context,
          RefineMapper.TOTALS,
          new SearchTotals(found.rounds(), found.seedsGrown(), found.cappedSeeds(), ""));
    }
  }

  public static final class SearchReducer extends PartJob.PartReducer {
    @Override
    protected List<int[]> divide(Part part, int[] places, Runnable progress) {
      return PartSearch.groups(part, places, progress);
    }

    @Override
    protected int[] seeds(int[] members, int[] places) {
      return new int[] {PartSearch.first(members, places)};
    }
  }
}
