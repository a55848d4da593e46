package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkshed.avro.NodeIds;
import linkshed.avro.RootCitation;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.selection.TopK;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** Grows the root set into the base set: all that it links to, and the best of what links to it. */
final class BaseSetJob {
  static final String ROOTS = "roots";
  static final String MEMBERS = "members";
  static final String ROOTS_FOLDER = "linkshed.task.roots";
  static final String IN_LINKS = "linkshed.task.in-links";

  private BaseSetJob() {}

  enum Counted {
    BASE_NODES
  }

  /**
   * The job's set {@link #MEMBERS} holds the base set's ids in the whole graph. The others join it
   * without their neighbours.
   */
  static JobOutput run(
      StageRun run,
      GraphFolder graph,
      Collection<Integer> roots,
      Collection<Integer> others,
      int inLinks)
      throws IOException {
    Records.write(
        run.conf(),
        Records.part(run.jobsFolder(), ROOTS, 0),
        NodeIds.class,
        Stream.of(roots, others).map(ids -> new NodeIds(ids.stream().sorted().toList())).toList());
    return graph
        .eachBlock(run.job("expand"), TaskKeys.GRAPH)
        .set(TaskKeys.PAGERANK, run.read(PageRankOutput.TYPE).scores())
        .set(ROOTS_FOLDER, run.jobsFolder())
        .set(IN_LINKS, inLinks)
        .map(NeighboursMapper.class)
        .shuffleToBlocks(NodeIds.getClassSchema(), RootCitation.getClassSchema())
        .reduce(MembersReducer.class, 1)
        .run();
  }

  /** For each root, the nodes of highest PageRank that link to it. */
  private static final class Citations {
    private static final Comparator<RootCitation> ORDER =
        Comparator.comparingDouble(RootCitation::getPagerank)
            .reversed()
            .thenComparingInt(RootCitation::getSource);

    private final Map<Integer, TopK<RootCitation>> byRoot = new TreeMap<>();
    private final int limit;

    Citations(Configuration conf) {
      limit = conf.getInt(IN_LINKS, 0);
    }

    void offer(RootCitation citation) {
      byRoot.computeIfAbsent(citation.getRoot(), root -> new TopK<>(limit, ORDER)).offer(citation);
    }

    List<RootCitation> kept() {
      return byRoot.values().stream().flatMap(best -> best.inOrder().stream()).toList();
    }
  }

  static final class NeighboursMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      BitSet roots = new BitSet();
      List<NodeIds> given =
          Records.readAll(conf, TaskKeys.path(conf, ROOTS_FOLDER), ROOTS, NodeIds.class);
      given.get(0).getIds().forEach(roots::set);
      CsrGraph rows = GraphFolder.from(conf, TaskKeys.GRAPH).rows(block.get());
      double[] pagerank = TaskKeys.pagerank(conf, block.get());
      BitSet members = new BitSet();
      if (block.get() == 0) {
        given.forEach(ids -> ids.getIds().forEach(members::set));
      }
      Citations citations = new Citations(conf);
      rows.forEachLink(
          (source, target, count) -> {
            if (roots.get(source)) {
              members.set(target);
            }
            if (roots.get(target)) {
              citations.offer(
                  new RootCitation(
                      target, source, Decimals.round(pagerank[source - rows.first()])));
            }
          });
      LongWritable key = ShuffleKey.to(0, block.get());
      context.write(key, new AvroValue<>(new NodeIds(members.stream().boxed().toList())));
      for (RootCitation citation : citations.kept()) {
        context.write(key, new AvroValue<>(citation));
      }
    }
  }

  static final class MembersReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> values, Context context)
        throws IOException, InterruptedException {
      BitSet members = new BitSet();
      Citations citations = new Citations(context.getConfiguration());
      for (AvroValue<SpecificRecord> value : values) {
        if (value.datum() instanceof NodeIds linked) {
          linked.getIds().forEach(members::set);
        } else {
          citations.offer((RootCitation) value.datum());
        }
      }
      citations.kept().forEach(citation -> members.set(citation.getSource()));
      context.getCounter(Counted.BASE_NODES).increment(members.cardinality());
      Records.emit(context, MEMBERS, new NodeIds(members.stream().boxed().toList()));
    }
  }
}
