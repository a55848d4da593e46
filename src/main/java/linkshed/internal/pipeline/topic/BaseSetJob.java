package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkshed.avro.BlockVector;
import linkshed.avro.NodeIds;
import linkshed.avro.RootCitation;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.selection.TopK;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Expands the root set into the base set, as in Kleinberg's HITS.
 *
 * <ol>
 *   <li>Each mapper scans a block of links. It sends every node that a root links to, and for each
 *       root the in-links whose sources have the highest PageRank.
 *   <li>One reducer keeps each root's best in-links over all blocks, and emits the union.
 * </ol>
 */
final class BaseSetJob {
  private static final String MEMBERS = "members";

  /**
   * @param start two records: the root set's ids, and those of nodes that join without their
   *     neighbours
   * @param inLinks how many of the nodes that link to each root join the base set
   * @param furniture whether to follow only votes
   */
  record Parameters(
      GraphFolder graph,
      RecordSet<BlockVector> pagerank,
      RecordSet<NodeIds> start,
      int inLinks,
      Furniture furniture,
      @Nullable NodeSet leftOut) {}

  /**
   * The base set: its ids in the whole graph, and their number.
   *
   * @param isComplement whether the ids are instead those of all other nodes
   */
  record BaseSet(NodeSet ids, boolean isComplement, int size) {
    BaseSet(RecordSet<NodeIds> ids, int size) {
      this(new NodeSet(ids), false, size);
    }

    /** Ascending. */
    int[] read() throws IOException {
      BitSet nodes = ids.read();
      if (isComplement) {
        nodes.flip(0, size + nodes.cardinality());
      }
      return nodes.stream().toArray();
    }
  }

  enum Counted {
    BASE_NODES
  }

  private BaseSetJob() {}

  static BaseSet run(
      StageRun run,
      GraphFolder graph,
      Collection<Integer> roots,
      Collection<Integer> others,
      int inLinks,
      Furniture furniture,
      @Nullable NodeSet leftOut)
      throws IOException {
    RecordSet<NodeIds> start =
        run.sideFile(
            "roots",
            NodeIds.class,
            Stream.of(roots, others)
                .map(ids -> new NodeIds(ids.stream().sorted().toList()))
                .toList());
    Parameters parameters =
        new Parameters(
            graph, run.read(PageRankOutput.TYPE).scores(), start, inLinks, furniture, leftOut);
    JobOutput output =
        graph
            .eachBlock(run.job("expand", parameters))
            .map(NeighboursMapper.class)
            .shuffleToBlocks(NodeIds.getClassSchema(), RootCitation.getClassSchema())
            .reduce(BaseSetReducer.class, 1)
            .run();
    return new BaseSet(output.set(MEMBERS, NodeIds.class), (int) output.count(Counted.BASE_NODES));
  }

  static final class NeighboursMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      List<NodeIds> start = parameters.start.readAll();
      BitSet roots = new BitSet();
      start.get(0).getIds().forEach(roots::set);
      BitSet leftOut = parameters.leftOut == null ? new BitSet() : parameters.leftOut.read();
      roots.andNot(leftOut);
      CsrGraph rows = VoteFilter.of(parameters.graph, block, parameters.furniture);
      double[] pagerank = BlockVectors.read(parameters.pagerank, block);
      BitSet members = new BitSet();
      if (block == 0) {
        start.forEach(ids -> ids.getIds().forEach(members::set));
      }
      BestInLinks inLinks = new BestInLinks(parameters.inLinks);
      rows.forEachLink(
          (source, target, count) -> {
            if (roots.get(source)) {
              members.set(target);
            }
            if (roots.get(target) && !leftOut.get(source)) {
              inLinks.offer(
                  new RootCitation(
                      target, source, Decimals.round(pagerank[source - rows.first()])));
            }
          });
      members.andNot(leftOut);
      out.send(0, block, new NodeIds(members.stream().boxed().toList()));
      for (RootCitation link : inLinks.kept()) {
        out.send(0, block, link);
      }
    }
  }

  static final class BaseSetReducer extends BlockReducer<Parameters, SpecificRecord> {
    @Override
    protected void reduce(
        int block, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      BitSet members = new BitSet();
      BestInLinks inLinks = new BestInLinks(parameters.inLinks);
      for (SpecificRecord record : records) {
        if (record instanceof NodeIds linked) {
          linked.getIds().forEach(members::set);
        } else {
          inLinks.offer((RootCitation) record);
        }
      }
      inLinks.kept().forEach(link -> members.set(link.getSource()));
      out.count(Counted.BASE_NODES, members.cardinality());
      out.emit(MEMBERS, new NodeIds(members.stream().boxed().toList()));
    }
  }

  /** For each root, the links to it from the nodes of highest PageRank. */
  private static final class BestInLinks {
    private static final Comparator<RootCitation> ORDER =
        Comparator.comparingDouble(RootCitation::getPagerank)
            .reversed()
            .thenComparingInt(RootCitation::getSource);

    private final Map<Integer, TopK<RootCitation>> byRoot = new TreeMap<>();
    private final int limit;

    BestInLinks(int limit) {
      this.limit = limit;
    }

    void offer(RootCitation citation) {
      byRoot.computeIfAbsent(citation.getRoot(), root -> new TopK<>(limit, ORDER)).offer(citation);
    }

    List<RootCitation> kept() {
      return byRoot.values().stream().flatMap(best -> best.inOrder().stream()).toList();
    }
  }
}
