package linkshed.internal.pipeline.rank;

import java.io.IOException;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.ranking.VoteLinks;

/**
 * Prepares the links that {@link HitsJob} pushes scores along. Each job reverses a graph, drops
 * same-host links, and stores the ranker's divisor as each link's count. Reversing the base set
 * gives the links from authorities to hubs, and reversing those the links from hubs to authorities.
 */
final class VoteLinksJob {
  record Links(GraphFolder toHubs, GraphFolder toAuthorities, boolean keptSameHost) {}

  record Parameters(RankInput base, GraphFolder source, boolean keepSameHost)
      implements DerivedGraphJob.Input {}

  private enum Count {
    OFFERED_LINKS
  }

  private VoteLinksJob() {}

  static Links run(StageRun run, RankInput base, SameHostLinks choice) throws IOException {
    boolean keep = choice == SameHostLinks.KEEP;
    JobOutput first = reverse(run, "to-hubs", new Parameters(base, base.graph(), keep));
    GraphFolder toHubs = GraphFolder.of(first);
    if (choice.keepsAfterAll(toHubs.linkCount(), first.count(Count.OFFERED_LINKS))) {
      keep = true;
      toHubs =
          GraphFolder.of(reverse(run, "all-to-hubs", new Parameters(base, base.graph(), keep)));
    }
    JobOutput second = reverse(run, "to-authorities", new Parameters(base, toHubs, keep));
    return new Links(toHubs, GraphFolder.of(second), keep);
  }

  private static JobOutput reverse(StageRun run, String name, Parameters parameters)
      throws IOException {
    return DerivedGraphJob.run(run.job(name, parameters), ReverseMapper.class);
  }

  static final class ReverseMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      RankInput base = parameters.base();
      GraphFolder source = parameters.source();
      CsrGraph links =
          source.folder().equals(base.graph().folder()) ? base.links(block) : source.rows(block);
      out.count(Count.OFFERED_LINKS, links.linkCount());
      LinkPackets packets = new LinkPackets(source.blocks());
      new VoteLinks(base.ranker(), base.sites(), parameters.keepSameHost()).reverse(links, packets);
      packets.send(out, block);
    }
  }
}
