package linkshed.internal.pipeline.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.Mass;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.iteration.Contributions;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.ranking.VoteLinks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Drives the ranking of several blocks. Steps alternate between authorities and hubs. A vector's
 * norm is known only once all its blocks are, so each step normalises the vector of the step
 * before.
 */
final class ChainedRanking {
  static final String KEEP_SAME_HOST = "linkshed.task.keep-same-host";
  static final String AUTHORITIES = "linkshed.task.authorities";
  static final String HUBS = "linkshed.task.hubs";

  private final StageRun run;
  private final BaseBlocks base;
  private final Convergence convergence;
  private final List<Step> steps = new ArrayList<>();

  private record Step(Path folder, double norm) {
    void handTo(JobPlan<?> job, String key) {
      job.set(key, folder).set(key + HitsJob.NORM, norm);
    }
  }

  ChainedRanking(StageRun run, BaseBlocks base, Convergence convergence) {
    this.run = run;
    this.base = base;
    this.convergence = convergence;
  }

  RankStage.Ranked rank() throws IOException {
    SameHostLinks choice = SameHostLinks.OPTION.get(run.conf());
    boolean keep = choice == SameHostLinks.KEEP;
    JobOutput first = reversal("to-hubs", base.graph(), keep);
    GraphFolder toHubs = GraphFolder.open(run.conf(), first.folder());
    if (choice.keepsAfterAll(toHubs.linkCount(), first.count(RankStage.Counted.OFFERED_LINKS))) {
      keep = true;
      toHubs = reverse("all-to-hubs", base.graph(), keep);
    }
    GraphFolder toAuthorities = reverse("to-authorities", toHubs, keep);

    step(toAuthorities);
    Path authorities;
    Path hubs;
    do {
      authorities = step(toHubs);
      hubs = step(toAuthorities);
      convergence.add(Math.max(convergence.changeIn(authorities), convergence.changeIn(hubs)));
    } while (!convergence.isOver());

    JobOutput scores =
        base.eachBlock(run.job("scores"))
            .set(AUTHORITIES, authorities)
            .set(HUBS, hubs)
            .map(ScoresMapper.class)
            .run();
    return new RankStage.Ranked(scores, toHubs.linkCount(), keep);
  }

  private GraphFolder reverse(String name, GraphFolder links, boolean keep) throws IOException {
    return GraphFolder.open(run.conf(), reversal(name, links, keep).folder());
  }

  private JobOutput reversal(String name, GraphFolder links, boolean keep) throws IOException {
    return DerivedGraphJob.plan(base.handTo(run.job(name)), links, ReverseMapper.class)
        .set(KEEP_SAME_HOST, keep)
        .run();
  }

  private Path step(GraphFolder links) throws IOException {
    int done = steps.size();
    JobPlan<?> job =
        Contributions.shuffleToBlocks(
                links.eachBlock(base.handTo(run.job("step-" + (done + 1))), HitsJob.LINKS))
            .map(HitsJob.VoteMapper.class)
            .reduce(HitsJob.SumReducer.class, links.blocks().count());
    if (done >= 1) {
      steps.get(done - 1).handTo(job, HitsJob.LAST);
    }
    if (done >= 2) {
      job.set(HitsJob.BEFORE_LAST, steps.get(done - 2).folder);
    }
    if (done % 2 == 1 && base.ranker().restart() > 0) {
      steps.get(0).handTo(job, HitsJob.FIRST);
    }
    Path folder = job.run().folder();
    double squares =
        Records.readAll(run.conf(), folder, HitsJob.SQUARES, Mass.class).stream()
            .mapToDouble(Mass::getTotal)
            .sum();
    steps.add(new Step(folder, Math.sqrt(squares)));
    if (done >= 3) {
      convergence.discard(steps.get(done - 2).folder, HitsJob.RAW, HitsJob.UNIT);
    }
    return folder;
  }

  /** Turns a block's links round, and gives each its divisor. */
  static final class ReverseMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      GraphFolder links = GraphFolder.from(conf, DerivedGraphJob.SOURCE);
      LinkPackets packets = new LinkPackets(links.blocks());
      BaseBlocks base = BaseBlocks.from(conf);
      CsrGraph rows =
          links.folder().equals(base.graph().folder())
              ? base.links(block.get())
              : links.rows(block.get());
      context.getCounter(RankStage.Counted.OFFERED_LINKS).increment(rows.linkCount());
      new VoteLinks(base.ranker(), base.sites(), conf.getBoolean(KEEP_SAME_HOST, false))
          .reverse(rows, packets);
      packets.send(TaskOutput.legacy(context), block.get());
    }
  }

  /** Puts a block's final vectors beside its names and titles. */
  static final class ScoresMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      BaseBlocks.from(conf)
          .writeScores(
              TaskOutput.legacy(context),
              block.get(),
              HitsJob.vectorOrOnes(conf, AUTHORITIES, HitsJob.UNIT, block.get()),
              HitsJob.vectorOrOnes(conf, HUBS, HitsJob.UNIT, block.get()));
    }
  }
}
