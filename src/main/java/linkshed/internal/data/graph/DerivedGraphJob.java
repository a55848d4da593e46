package linkshed.internal.data.graph;

import java.io.IOException;
import linkshed.avro.LinkPacket;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;

/**
 * Derives a graph from another, with the same nodes and blocks.
 *
 * <ol>
 *   <li>A mapper of the caller's reads a block, and sends the new links as {@link LinkPackets}.
 *   <li>{@link LinksReducer} gathers the links that start in a block, and writes them.
 * </ol>
 */
public final class DerivedGraphJob {
  /** Parameters that name the graph to read. */
  public interface Input {
    GraphFolder source();
  }

  /** For a mapper that needs only the graph. */
  public record Parameters(GraphFolder source) implements Input {}

  private DerivedGraphJob() {}

  public static <P extends Record & Input> JobOutput run(
      JobPlan<P> job, Class<? extends BlockMapper<P>> mapper) throws IOException {
    GraphFolder source = job.parameters().source();
    return source
        .eachBlock(BlockWriter.prepare(job))
        .map(mapper)
        .shuffleToBlocks(LinkPacket.getClassSchema())
        .reduce(LinksReducer.class, source.blocks().count())
        .run();
  }

  /** The graph with each link both ways, and the two directions' counts added up. */
  public static GraphFolder undirected(StageRun run, GraphFolder source) throws IOException {
    return undirected(run.job("undirected", new Parameters(source)));
  }

  public static GraphFolder undirected(JobPlan<Parameters> job) throws IOException {
    return GraphFolder.of(
        job.parameters().source().blocks().count() == 1
            ? BlockWriter.prepare(job).map(OneBlockMapper.class).run()
            : run(job, BothWaysMapper.class));
  }

  /** One block needs no shuffle. */
  static final class OneBlockMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      BlockWriter.writeLinks(out, 0, parameters.source().rows(0).undirected());
    }
  }

  static final class BothWaysMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      LinkPackets packets = new LinkPackets(parameters.source().blocks());
      parameters.source().rows(block).forEachLink(packets::addBothWays);
      packets.send(out, block);
    }
  }

  static final class LinksReducer extends BlockReducer<Input, LinkPacket> {
    @Override
    protected void reduce(int block, Iterable<LinkPacket> packets, Input parameters, TaskOutput out)
        throws IOException {
      BlockWriter.writeLinks(
          out, block, LinkPackets.toCsr(packets, parameters.source().blocks(), block));
    }
  }
}
