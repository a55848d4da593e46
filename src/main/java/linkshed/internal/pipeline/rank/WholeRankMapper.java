package linkshed.internal.pipeline.rank;

import java.io.IOException;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.ranking.HubsAndAuthorities;
import linkshed.internal.math.ranking.Ranker;
import linkshed.internal.math.ranking.SiteIndex;
import linkshed.internal.math.ranking.VoteLinks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Ranks a base set of one block from start to end. */
final class WholeRankMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void map(IntWritable block, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    BaseBlocks base = BaseBlocks.from(conf);
    Ranker ranker = RankStage.RANKER.get(conf);
    SameHostLinks choice = SameHostLinks.OPTION.get(conf);
    SiteIndex sites = base.sites();
    CsrGraph links = base.links(0);
    boolean keep = choice == SameHostLinks.KEEP;
    CsrGraph outLinks = new VoteLinks(ranker, sites, keep).withDivisors(links);
    if (choice.keepsAfterAll(outLinks.linkCount(), links.linkCount())) {
      keep = true;
      outLinks = new VoteLinks(ranker, sites, keep).withDivisors(links);
    }
    context.getCounter(RankStage.Counted.RANKED_LINKS).increment(outLinks.linkCount());
    context.getCounter(RankStage.Counted.KEPT_SAME_HOST).increment(keep ? 1 : 0);
    HubsAndAuthorities scores =
        HubsAndAuthorities.of(
            ranker,
            new VoteLinks(ranker, sites, keep).withDivisors(outLinks.reversed()),
            outLinks,
            base.voteWeights(0),
            base.weights(0),
            base.hasPriors() ? base.priors(0) : null,
            Convergence.stop(conf));
    Convergence.emit(TaskOutput.legacy(context), scores.residuals());
    base.writeScores(TaskOutput.legacy(context), 0, scores.authorities(), scores.hubs());
  }
}
