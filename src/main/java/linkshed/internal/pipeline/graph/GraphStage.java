package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.NodeName;
import linkshed.avro.SitePrefix;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.lists.SitesFile;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.math.graph.Blocks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Numbers the nodes and partitions the links into blocks. One block takes a {@link SingleBlockJob}.
 * Several take {@link BlockBoundaryJob}, {@link NodeNumberingJob}, {@link LinkNumberingJob} and
 * {@link BlockAssemblyJob}. Those shuffle names once for each batch and links in packets, never a
 * record for each link.
 */
public final class GraphStage implements Stage {
  private static final long LINKS_PER_BLOCK = 5_000_000;

  /** This limit is reached first where names are long and seldom repeated. */
  private static final long BYTES_PER_BLOCK = 96L << 20;

  enum Dropped {
    SELF_LINKS
  }

  @Override
  public OutputType<?> output() {
    return GraphOutput.TYPE;
  }

  @Override
  public int revision() {
    return 3;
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
  public long size(Results earlier) throws IOException {
    return earlier.read(IngestOutput.TYPE).links().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    IngestOutput ingest = run.read(IngestOutput.TYPE);
    long links = ingest.linkCount();
    long bytes = ingest.links().bytes();
    int partitions = GraphOutput.PARTITIONS.find(run.conf()).orElse(blocksFor(links, bytes));
    NodeMapping nodeMapping = nodeMapping(run);
    if (partitions > 1) {
      run.treatAsLarge();
    }
    Built built =
        partitions == 1
            ? inOneTask(run, ingest, nodeMapping)
            : inBlocks(run, ingest, nodeMapping, partitions);
    run.keep(built.job, BlockWriter.SETS);
    GraphFolder graph = GraphFolder.of(built.job);
    Level level = nodeMapping.level();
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
    long cappedCounts = built.job.count(BlockWriter.Capped.COUNTS);
    if (cappedCounts > 0) {
      run.warn(
          "the counts of "
              + Terminal.count(cappedCounts, "link")
              + " stop at the limit of 2,147,483,647; scale the counts down");
    }
    if (graph.linkCount() == 0) {
      run.warn("no " + noun + " links to another, so there is nothing to rank; try --level page");
    }
  }

  /** One, or else an even number, so that no core idles through the last block. */
  private static int blocksFor(long links, long bytes) {
    int needed = 1 + (int) Math.max((links - 1) / LINKS_PER_BLOCK, bytes / BYTES_PER_BLOCK);
    return needed == 1 ? 1 : needed + needed % 2;
  }

  private record Built(JobOutput job, long selfLinks) {}

  /** The user's sites become part of the result, so that later stages do not need the file. */
  private static NodeMapping nodeMapping(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Level level = Level.OPTION.get(conf);
    Platforms platforms = run.read(IngestOutput.TYPE).platforms();
    Optional<Path> file = GraphOutput.SITES.find(conf);
    if (file.isEmpty()) {
      return NodeMapping.to(level, platforms);
    }
    if (level != Level.PAGE && level != Level.SITE) {
      throw new UsageException(
          "--sites has no effect at --level "
              + Option.spell(level)
              + "; use --level site, or leave it out");
    }
    RecordSet<SitePrefix> prefixes =
        new RecordSet<>(conf, run.folder(), GraphOutput.SITE_PREFIXES, SitePrefix.class);
    return NodeMapping.to(level, platforms, prefixes.write(SitesFile.read(conf, file.get())));
  }

  private static Built inOneTask(StageRun run, IngestOutput crawl, NodeMapping nodeMapping)
      throws IOException {
    JobOutput job =
        SingleBlockJob.run(
            run, new SingleBlockJob.Parameters(crawl.links(), nodeMapping, crawl.hasFurniture()));
    return new Built(job, job.count(Dropped.SELF_LINKS));
  }

  private static Built inBlocks(
      StageRun run, IngestOutput crawl, NodeMapping nodeMapping, int partitions)
      throws IOException {
    boolean markVotes = crawl.hasFurniture();
    RecordSet<NodeName> boundaries = BlockBoundaryJob.run(run, crawl, nodeMapping, partitions);
    JobOutput numbered =
        NodeNumberingJob.run(
            run, crawl.links(), new NodeNumberingJob.Parameters(nodeMapping, boundaries));
    Blocks blocks = NodeNumberingJob.blocks(numbered);
    JobOutput packets =
        LinkNumberingJob.run(
            run,
            crawl.links(),
            numbered,
            new LinkNumberingJob.Parameters(blocks, nodeMapping.level(), markVotes));
    RecordSet<NodeName> names = numbered.set(NodeNumberingJob.NAMES, NodeName.class);
    JobOutput assembled =
        BlockAssemblyJob.run(
            run, packets, new BlockAssemblyJob.Parameters(blocks, names, nodeMapping, markVotes));
    return new Built(assembled, packets.count(Dropped.SELF_LINKS));
  }
}
