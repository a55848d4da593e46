package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.NodeIds;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.Exclusions;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;

/** Takes what a query excludes out of the base set, since links bring it back in. */
final class ExclusionJob {
  private static final String KEPT = "members";

  record Parameters(
      StoredIndex index, TopicTerms terms, GraphFolder graph, BaseSetJob.BaseSet baseSet) {}

  private ExclusionJob() {}

  static BaseSetJob.BaseSet run(StageRun run, Parameters parameters) throws IOException {
    RecordSet<NodeIds> kept =
        run.job("exclude", parameters).map(ExclusionMapper.class).run().set(KEPT, NodeIds.class);
    return new BaseSetJob.BaseSet(kept, kept.first(0).getIds().size());
  }

  static final class ExclusionMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      int[] ids = parameters.baseSet.read();
      String[] names = NodeLookup.names(parameters.graph, ids);
      List<Integer> kept = new ArrayList<>();
      try (CrawlIndex index = parameters.index.open()) {
        Exclusions exclusions = new Exclusions(index, parameters.terms.resolve(index));
        for (int i = 0; i < ids.length; i++) {
          if (!exclusions.contains(names[i])) {
            kept.add(ids[i]);
          }
        }
      }
      out.emit(KEPT, new NodeIds(kept));
    }
  }
}
