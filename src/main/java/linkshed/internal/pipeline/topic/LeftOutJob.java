package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import linkshed.avro.Node;
import linkshed.avro.NodeIds;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.LeftOutCount;
import linkshed.internal.text.Clip;

/** Finds the nodes that a question leaves out. Each mapper tries one block's names. */
final class LeftOutJob {
  private static final String COUNTS = "left-out-counts";
  private static final int SHOWN = 5;

  record Parameters(GraphFolder graph, LeftOut leftOut) {}

  private LeftOutJob() {}

  /**
   * Makes the nodes and the list part of the stage's output, and warns of entries that match
   * nothing.
   */
  static NodeSet run(StageRun run, GraphFolder graph, LeftOut leftOut) throws IOException {
    JobOutput found =
        graph
            .eachBlock(run.job("leave-out", new Parameters(graph, leftOut)))
            .map(LeftOutMapper.class)
            .run();
    run.keep(found, TopicOutput.LEFT_OUT_NODES);
    Map<String, Long> counts = new LinkedHashMap<>();
    leftOut.entries().forEach(entry -> counts.put(entry, 0L));
    found
        .set(COUNTS, LeftOutCount.class)
        .forEach(count -> counts.merge(count.getEntry(), count.getNodes(), Long::sum));
    run.facts().put(TopicOutput.LEFT_OUT, counts);
    NodeSet nodes = new NodeSet(found.set(TopicOutput.LEFT_OUT_NODES, NodeIds.class));
    Level level = run.read(GraphOutput.TYPE).level();
    String noun = Option.spell(level);
    run.progress("leaving out " + Terminal.count(nodes.read().cardinality(), noun));
    List<String> unmet =
        leftOut.entries().stream().filter(entry -> counts.getOrDefault(entry, 0L) == 0).toList();
    if (!unmet.isEmpty()) {
      run.warn(
          "no "
              + noun
              + " matches "
              + unmet.stream()
                  .limit(SHOWN)
                  .map(entry -> "'" + Clip.to(200, entry) + "'")
                  .collect(Collectors.joining(", "))
              + (unmet.size() > SHOWN
                  ? " and " + Terminal.count(unmet.size() - SHOWN) + " more"
                  : "")
              + ", given to be left out; "
              + (level == Level.PAGE
                  ? "check the spelling, or end part of an address with *"
                  : "check the spelling, or use --level page to leave out part of a " + noun));
    }
    return nodes;
  }

  static final class LeftOutMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      List<Integer> ids = new ArrayList<>();
      long[] counts = new long[parameters.leftOut.entries().size()];
      try (RecordFile<Node> nodes = parameters.graph.nodes(block)) {
        for (Node node : nodes) {
          BitSet entries = parameters.leftOut.covering(node.getName());
          if (!entries.isEmpty()) {
            entries.stream().forEach(entry -> counts[entry]++);
            ids.add(node.getId());
          }
        }
      }
      out.emit(TopicOutput.LEFT_OUT_NODES, new NodeIds(ids));
      for (int entry = 0; entry < counts.length; entry++) {
        if (counts[entry] > 0) {
          out.emit(
              COUNTS, new LeftOutCount(parameters.leftOut.entries().get(entry), counts[entry]));
        }
      }
    }
  }
}
