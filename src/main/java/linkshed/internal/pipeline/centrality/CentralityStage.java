package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Centrality;
import linkshed.internal.data.CentralityOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.math.centrality.HyperLogLog;

/**
 * Measures every node of the whole graph. One block takes one task. Several take a job for each
 * distance, one for the links into each node, one for the components and one that writes.
 */
public final class CentralityStage implements Stage {
  private static final int FEWEST_REGISTERS = 64;
  private static final int MOST_REGISTERS = 4096;

  static final Option<Integer> REGISTERS =
      Option.of(
          "registers",
          "N",
          null,
          "a power of two from 16 to " + MOST_REGISTERS,
          CentralityStage::parseRegisters,
          "The size of harmonic centrality's counters; four times as many halve its error (default: 64 to 4096, by the graph's size)");
  static final Option<Integer> MAX_DISTANCE =
      Option.integer(
          "max-distance",
          100,
          1,
          Integer.MAX_VALUE,
          "The longest paths that harmonic centrality counts");

  /** By default, counters get as many registers as fit these bytes in storage and in one step. */
  private static final long STORED_BYTES = 96L << 20;

  private static final long MERGED_BYTES = 1L << 30;

  private static int parseRegisters(String text) {
    int count = Integer.parseInt(text);
    if (count < 16 || count > MOST_REGISTERS || Integer.bitCount(count) != 1) {
      throw new IllegalArgumentException(text);
    }
    return count;
  }

  @Override
  public OutputType<?> output() {
    return CentralityOutput.TYPE;
  }

  @Override
  public int revision() {
    return 1;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(GraphOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(REGISTERS, MAX_DISTANCE);
  }

  /** The number does not depend on the blocks, so neither does the result. */
  private static int automaticRegisters(GraphFolder graph) {
    long affordable =
        Math.min(STORED_BYTES / graph.nodeCount(), MERGED_BYTES / Math.max(1, graph.linkCount()));
    return (int)
        Math.max(FEWEST_REGISTERS, Math.min(MOST_REGISTERS, Long.highestOneBit(affordable)));
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(GraphOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    GraphFolder graph = run.read(GraphOutput.TYPE).graph();
    int registers = REGISTERS.find(run.conf()).orElse(automaticRegisters(graph));
    checkBlocks(graph, registers);
    JobOutput measured = CentralityJob.run(run, graph, registers, MAX_DISTANCE.get(run.conf()));
    run.keep(measured, CentralityOutput.CENTRALITY);
    writeTable(run, measured.set(CentralityOutput.CENTRALITY, Centrality.class));
    long distance = measured.count(CentralityJob.Count.DISTANCE);
    long components = run.facts().get(CentralityOutput.COMPONENTS);
    run.facts().put(CentralityOutput.REGISTERS, registers).put(CentralityOutput.DISTANCE, distance);
    run.progress(
        Terminal.count(components, "component")
            + ", the largest with "
            + Terminal.count(
                run.facts().get(CentralityOutput.LARGEST_COMPONENT),
                Option.spell(run.read(GraphOutput.TYPE).level()))
            + "; harmonic centrality over paths of up to "
            + Terminal.count(distance, "link"));
    if (distance == MAX_DISTANCE.get(run.conf())) {
      run.warn(
          "harmonic centrality leaves out any paths of over "
              + Terminal.count(distance, "link")
              + "; raise --max-distance to count them");
    }
  }

  private static void checkBlocks(GraphFolder graph, int registers) {
    int words = new HyperLogLog(registers).words();
    for (int block = 0; block < graph.blocks().count(); block++) {
      if ((long) graph.blocks().size(block) * words >= Integer.MAX_VALUE) {
        throw new UsageException(
            "a block of "
                + Terminal.count(graph.blocks().size(block), "node")
                + " cannot hold "
                + registers
                + " registers for each; lower --registers, or ingest with more --partitions");
      }
    }
  }

  /** Counts the components on the way. */
  private static void writeTable(StageRun run, RecordSet<Centrality> measures) throws IOException {
    long components = 0;
    long largest = 0;
    CapturedColumn captured = run.read(GraphOutput.TYPE).capturedColumn();
    try (MergedRecords<Centrality> nodes = measures.merged(CentralityOutput.MOST_CENTRAL_FIRST);
        Table table =
            new Table(
                run.publish("centrality.tsv"),
                captured.after(
                    "page", "in_degree", "out_degree", "linking_sites", "harmonic", "component"))) {
      while (nodes.hasNext()) {
        Centrality node = nodes.next();
        table.text(node.getPage()).number(node.getInDegree()).number(node.getOutDegree());
        table.number(node.getLinkingSites()).score(node.getHarmonic()).number(node.getComponent());
        captured.addTo(table, node.getPage()).endRow();
        components = Math.max(components, node.getComponent());
        largest += node.getComponent() == 1 ? 1 : 0;
      }
    }
    run.facts()
        .put(CentralityOutput.COMPONENTS, components)
        .put(CentralityOutput.LARGEST_COMPONENT, largest);
  }
}
