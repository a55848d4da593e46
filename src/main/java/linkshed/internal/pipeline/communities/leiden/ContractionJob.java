package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import java.util.Arrays;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.partition.Renumbering;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * The job that makes each cluster a node of the next level. It lies in the block of the node that
 * it is named for.
 */
final class ContractionJob {
  static final String BLOCKS = "linkshed.task.coarse-blocks";

  private ContractionJob() {}

  static CoarseGraph run(StageRun run, CoarseGraph fine, Path clusters, Renumbering used)
      throws IOException {
    Blocks blocks =
        new Blocks(
            Arrays.stream(used.indexesOf(fine.graph().blocks().starts())).distinct().toArray());
    JobOutput output =
        fine.eachBlock(BlockWriter.prepare(run.job("level-" + fine.height() + "-contract")))
            .set(MoveMapper.BEFORE, clusters)
            .set(BLOCKS, blocks)
            .map(EdgeMapper.class)
            .shuffleToBlocks(LinkPacket.getClassSchema())
            .reduce(StratumReducer.class, blocks.count())
            .run();
    return new CoarseGraph(
        GraphFolder.open(run.conf(), output.folder()), fine.height() + 1, fine.totalVolume());
  }

  static final class EdgeMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      CoarseGraph stratum = CoarseGraph.from(conf);
      int limit = stratum.graph().nodeCount();
      CoarseGraph.Block block = stratum.block(key.get());
      StoredClusters clusters = StoredClusters.from(conf, MoveMapper.BEFORE);
      int[] labels = IntVectors.pick(clusters.labels(), block.halo().ids());
      Renumbering met = Renumbering.of(labels, limit);
      int[] nodes = clusters.used(limit).indexesOf(met.ids());
      LinkPackets packets = new LinkPackets(Blocks.parse(conf.getRaw(BLOCKS)));
      block
          .graph()
          .contract(met.indexesOf(labels), nodes.length)
          .forEachArc(
              (source, target, weight) -> packets.add(nodes[source], nodes[target], weight));
      packets.send(TaskOutput.legacy(context), key.get());
    }
  }

  static final class StratumReducer
      extends Reducer<LongWritable, AvroValue<LinkPacket>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<LinkPacket>> packets, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      Blocks blocks = Blocks.parse(conf.getRaw(BLOCKS));
      int block = ShuffleKey.block(key);
      BlockWriter.writeLinks(
          TaskOutput.legacy(context), block, LinkPackets.toRows(packets, blocks, block));
      StoredClusters clusters = StoredClusters.from(conf, MoveMapper.BEFORE);
      int limit = CoarseGraph.from(conf).graph().nodeCount();
      int[] own =
          clusters.used(limit).stream()
              .skip(blocks.first(block))
              .limit(blocks.size(block))
              .toArray();
      Records.emit(
          context,
          CoarseGraph.VOLUMES,
          BlockVectors.record(clusters.volumes(Renumbering.of(own, limit))));
    }
  }
}
