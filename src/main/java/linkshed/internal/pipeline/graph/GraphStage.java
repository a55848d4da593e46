package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.LinkBatch;
import linkshed.avro.LinkPacket;
import linkshed.avro.NameReply;
import linkshed.avro.NameRequest;
import linkshed.avro.NodeName;
import linkshed.avro.SitePrefix;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.lists.SitesFile;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.records.VotePacket;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/**
 * Numbers the nodes and cuts the links into blocks. One block takes one task. Several take four
 * jobs, which shuffle names once for each batch and links in packets, never a record for each link.
 */
public final class GraphStage implements Stage {

  /** The folder that holds the output of the job before. */
  static final String INPUT = "linkshed.task.input";

  static final String BATCHES = "linkshed.task.batches";

  static final String BLOCKS = "linkshed.task.blocks";

  static final String MARK_VOTES = "linkshed.task.mark-votes";

  private static final long LINKS_PER_BLOCK = 5_000_000;

  /** Binds instead of the links where names are long and seldom repeated. */
  private static final long BYTES_PER_BLOCK = 96L << 20;

  private static final int SAMPLES_PER_BLOCK = 300;

  enum Dropped {
    SELF_LINKS
  }

  @Override
  public OutputType<?> output() {
    return GraphOutput.TYPE;
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(IngestOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Level.OPTION, GraphOutput.SITES, GraphOutput.PARTITIONS);
  }

  @Override
  public void run(StageRun run) throws IOException {
    IngestOutput ingest = run.read(IngestOutput.TYPE);
    long links = ingest.linkCount();
    long bytes = ingest.links().bytes();
    int partitions =
        GraphOutput.PARTITIONS
            .find(run.conf())
            .orElse(1 + (int) Math.max((links - 1) / LINKS_PER_BLOCK, bytes / BYTES_PER_BLOCK));
    Jobs jobs = new Jobs(run, nodeMapping(run), ingest.hasFurniture());
    Built built =
        partitions == 1
            ? inOneTask(jobs, ingest.links())
            : inBlocks(jobs, ingest.links(), partitions, links);
    run.keep(built.folder, BlockWriter.SETS);

    GraphFolder graph = GraphFolder.open(run.conf(), built.folder);
    Level level = Level.OPTION.get(run.conf());
    if (graph.linkCount() == 0 && level == Level.PAGE) {
      throw new UsageException(
          "no page of the input links to another page; give a crawl or edge list that has links");
    }
    run.facts()
        .put(GraphOutput.NODES, graph.nodeCount())
        .put(GraphOutput.LINKS, graph.linkCount())
        .put(GraphOutput.BLOCKS, graph.blocks().count())
        .put(GraphOutput.SELF_LINKS, built.selfLinks)
        .put(GraphOutput.REPEATED_LINKS, links - built.selfLinks - graph.linkCount());
    String noun = Option.spell(level);
    run.progress(
        Terminal.count(graph.nodeCount(), noun)
            + " and "
            + Terminal.count(graph.linkCount(), "link")
            + " in "
            + Terminal.count(graph.blocks().count(), "block"));
    if (built.cappedCounts > 0) {
      run.warn(
          "the counts of "
              + Terminal.count(built.cappedCounts, "link")
              + " stop at the limit of 2,147,483,647; scale the counts down");
    }
    if (graph.linkCount() == 0) {
      run.warn("no " + noun + " links to another, so there is nothing to rank; try --level page");
    }
  }

  private record Built(Path folder, long selfLinks, long cappedCounts) {}

  /** Starts jobs that know how names fold, and whether some links are no votes. */
  private record Jobs(StageRun run, NodeMapping nodeMapping, boolean markVotes) {
    JobPlan<?> plan(String name) throws IOException {
      return nodeMapping.handTo(run.job(name)).set(MARK_VOTES, markVotes);
    }
  }

  /** The user's sites become part of the result, so that later stages do not need the file. */
  private static NodeMapping nodeMapping(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Level level = Level.OPTION.get(conf);
    Optional<Path> file = GraphOutput.SITES.find(conf);
    if (file.isEmpty()) {
      return NodeMapping.to(level);
    }
    if (level != Level.PAGE && level != Level.SITE) {
      throw new UsageException(
          "--sites has no effect at --level "
              + Option.spell(level)
              + "; use --level site, or leave it out");
    }
    Records.write(
        conf,
        Records.part(run.folder(), GraphOutput.SITE_PREFIXES, 0),
        SitePrefix.class,
        SitesFile.read(conf, file.get()));
    return NodeMapping.to(
        level, new RecordSet<>(conf, run.folder(), GraphOutput.SITE_PREFIXES, SitePrefix.class));
  }

  private static Built inOneTask(Jobs jobs, RecordSet<LinkBatch> batches) throws IOException {
    JobOutput output =
        BlockWriter.prepare(jobs.plan("block"))
            .tasks(1)
            .set(BATCHES, batches)
            .map(WholeGraphMapper.class)
            .run();
    return new Built(
        output.folder(), output.count(Dropped.SELF_LINKS), output.count(BlockWriter.Capped.COUNTS));
  }

  private static Built inBlocks(Jobs jobs, RecordSet<LinkBatch> batches, int partitions, long links)
      throws IOException {
    StageRun run = jobs.run;
    Path cuts =
        jobs.plan("cut")
            .read(batches)
            .set(BlockBoundaryJob.STEP, Math.max(1, links / partitions / SAMPLES_PER_BLOCK))
            .set(BlockBoundaryJob.WANTED, partitions)
            .map(BlockBoundaryJob.SampleMapper.class)
            .shuffleToBlocks(NodeName.getClassSchema())
            .reduce(BlockBoundaryJob.CutReducer.class, 1)
            .run()
            .folder();
    int count = BlockBoundaryJob.read(run.conf(), cuts).count();

    Path numbered =
        jobs.plan("number")
            .read(batches)
            .set(INPUT, cuts)
            .map(NodeNumberingJob.RequestMapper.class)
            .shuffleToBlocks(NameRequest.getClassSchema())
            .reduce(NodeNumberingJob.NumberReducer.class, count)
            .run()
            .folder();
    Blocks blocks = NodeNumberingJob.blocks(run.conf(), numbered);

    JobOutput translated =
        jobs.plan("translate")
            .read(batches)
            .read(numbered, NodeNumberingJob.REPLIES)
            .set(BLOCKS, blocks)
            .map(LinkNumberingJob.JoinMapper.class)
            .shuffle(Text.class, LinkBatch.getClassSchema(), NameReply.getClassSchema())
            .reduce(LinkNumberingJob.PacketReducer.class, count)
            .run();

    JobOutput built =
        BlockWriter.prepare(jobs.plan("blocks"))
            .read(translated.folder(), LinkNumberingJob.PACKETS)
            .read(translated.folder(), LinkNumberingJob.VOTES)
            .read(numbered, NodeNumberingJob.SIZES)
            .set(BLOCKS, blocks)
            .set(INPUT, numbered)
            .map(BlockAssemblyJob.PacketMapper.class)
            .shuffleToBlocks(LinkPacket.getClassSchema(), VotePacket.getClassSchema())
            .reduce(BlockAssemblyJob.BlockReducer.class, count)
            .run();
    return new Built(
        built.folder(),
        translated.count(Dropped.SELF_LINKS),
        built.count(BlockWriter.Capped.COUNTS));
  }
}
