package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import linkshed.avro.LinkBatch;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.packed.NameTable;

/**
 * Builds a graph of one block in one task, with no shuffle.
 *
 * <ol>
 *   <li>{@link WholeGraphMapper} collects the names of all link batches, and numbers them in order.
 *   <li>It writes the nodes, the links in compressed sparse rows, and which of those are votes.
 * </ol>
 */
final class SingleBlockJob {
  record Parameters(RecordSet<LinkBatch> batches, NodeMapping nodeMapping, boolean markVotes) {}

  private SingleBlockJob() {}

  static JobOutput run(StageRun run, Parameters parameters) throws IOException {
    return BlockWriter.prepare(run.job("block", parameters)).map(WholeGraphMapper.class).run();
  }

  static final class WholeGraphMapper extends SingleTaskMapper<Parameters> {
    private long selfLinks;

    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      List<LinkBatch> batches = parameters.batches().readAll();
      NameTable table = new NameTable();
      List<int[]> numbers = new ArrayList<>();
      batches.forEach(
          batch -> numbers.add(LinkBatches.addTo(table, batch, parameters.nodeMapping())));
      SortedNames sorted = SortedNames.of(table);
      // A lone task has cores to spare, so the links are sorted while the names are written.
      CompletableFuture<CsrGraph> links =
          CompletableFuture.supplyAsync(() -> toCsr(batches, numbers, sorted.ranks()));
      BlockWriter.writeNodes(out, 0, sorted.names(), parameters.nodeMapping());
      BlockWriter.writeLinks(out, 0, links.join());
      out.count(GraphStage.Dropped.SELF_LINKS, selfLinks);
      if (parameters.markVotes()) {
        LinkList votes = new LinkList();
        for (int b = 0; b < batches.size(); b++) {
          LinkBatches.translateVotes(batches.get(b), numbers.get(b), votes);
        }
        VoteFilter.write(out, links.join(), votes.toCsr(0, table.size()));
      }
    }

    /** Also overwrites each name's number in the table with its node id. */
    private CsrGraph toCsr(List<LinkBatch> batches, List<int[]> numbers, int[] ranks) {
      LinkList links =
          new LinkList(
              batches.stream().mapToInt(LinkBatch::getLinkCount).reduce(0, Math::addExact));
      for (int b = 0; b < batches.size(); b++) {
        int[] ids = numbers.get(b);
        Arrays.setAll(ids, i -> ranks[ids[i]]);
        selfLinks += LinkBatches.translate(batches.get(b), ids, links);
      }
      return links.toCsr(0, ranks.length);
    }
  }
}
