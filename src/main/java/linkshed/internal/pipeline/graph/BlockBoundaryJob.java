package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkshed.avro.LinkBatch;
import linkshed.avro.NodeName;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.NodeOrder;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.packed.VarintReader;

/**
 * Chooses the names at which blocks begin, so that each block gets an equal share of the work.
 *
 * <ol>
 *   <li>{@link SampleMapper} samples names systematically, each weighted by one plus its outlinks.
 *   <li>{@link QuantileReducer} sorts the sample, and writes the first name of every block but the
 *       first. A small graph may get fewer blocks than were wanted.
 * </ol>
 */
final class BlockBoundaryJob {
  private static final String CUTS = "cuts";
  private static final int SAMPLES_PER_BLOCK = 300;

  /** One name is sampled for each step of weight. */
  record Parameters(NodeMapping nodeMapping, int step, int blocks) {}

  private BlockBoundaryJob() {}

  static RecordSet<NodeName> run(
      StageRun run, IngestOutput crawl, NodeMapping nodeMapping, int blocks) throws IOException {
    int step = Math.toIntExact(Math.max(1, crawl.linkCount() / blocks / SAMPLES_PER_BLOCK));
    return run.job("cut", new Parameters(nodeMapping, step, blocks))
        .read(crawl.links())
        .map(SampleMapper.class)
        .shuffleToBlocks(NodeName.getClassSchema())
        .reduce(QuantileReducer.class, 1)
        .run()
        .set(CUTS, NodeName.class);
  }

  static final class SampleMapper extends RecordMapper<Parameters, LinkBatch> {
    @Override
    protected void map(LinkBatch batch, Parameters parameters, TaskOutput out) throws IOException {
      int[] outlinks = new int[batch.getNameCount()];
      VarintReader links = new VarintReader(batch.getLinks());
      for (int i = 0; i < batch.getLinkCount(); i++) {
        outlinks[links.read()]++;
        links.read();
        links.read();
      }
      VarintReader names = new VarintReader(batch.getNames());
      int step = parameters.step();
      long weight = step / 2;
      for (int count : outlinks) {
        String name = names.readString();
        for (weight += count + 1; weight >= step; weight -= step) {
          out.send(0, 0, new NodeName(parameters.nodeMapping().nodeOf(name)));
        }
      }
    }
  }

  static final class QuantileReducer extends BlockReducer<Parameters, NodeName> {
    @Override
    protected void reduce(int all, Iterable<NodeName> sample, Parameters parameters, TaskOutput out)
        throws IOException {
      List<String> names = new ArrayList<>();
      sample.forEach(name -> names.add(name.getName()));
      names.sort(Comparator.comparing(NodeOrder::key));
      String last = names.get(0);
      for (int block = 1; block < parameters.blocks(); block++) {
        String name = names.get((int) ((long) names.size() * block / parameters.blocks()));
        if (!name.equals(last)) {
          out.emit(CUTS, new NodeName(name));
          last = name;
        }
      }
    }
  }
}
