package linkshed.internal.tools.evaluate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Scores a run's communities against known groups. It holds the truth file in memory. */
public final class EvaluateCommand implements Command {
  private static final Option<Path> TRUTH =
      Option.file("truth", "The known groups: a page and its group on each line");
  private static final Option<Boolean> JSON = Option.flag("json", "Print JSON");

  @Override
  public String name() {
    return "evaluate";
  }

  @Override
  public String summary() {
    return "Score the communities against known groups: precision, recall, F1 and Q";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(TRUTH, JSON);
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    Path file = TRUTH.get(conf);
    OutputFolder folder = OutputFolder.open(conf, Locations.parse(operands.get(0)));
    CommunitiesOutput found = folder.read(CommunitiesOutput.TYPE);
    Facts facts = found.facts();
    if (!found.wereSought()) {
      throw new UsageException(
          folder.shown()
              + " was made with --communities none; run 'linkshed communities "
              + folder.shown()
              + " --communities flow' first");
    }
    TopicOutput base = folder.read(TopicOutput.TYPE);
    GraphFolder graph =
        facts.get(CommunitiesOutput.SEARCHED_WHOLE_GRAPH)
            ? folder.read(GraphOutput.TYPE).graph()
            : base.graph();
    Evaluation evaluation =
        new Evaluation(GroundTruth.read(conf, file, graph, base.nameResolver()));
    found.communities().forEach(evaluation::add);
    facts
        .get(CommunitiesOutput.REJECTED_SEEDS)
        .forEach(seed -> evaluation.addRejected(seed.page()));
    ObjectNode measures = evaluation.measures(facts);
    if (JSON.get(conf)) {
      Json.print(measures).lines().forEach(terminal::result);
    } else {
      measures
          .properties()
          .forEach(measure -> terminal.result(line(measure.getKey(), measure.getValue())));
    }
  }

  private static String line(String name, JsonNode value) {
    String shown =
        value.isDouble() ? String.format(Locale.ROOT, "%.3f", value.asDouble()) : value.asText();
    return String.format(Locale.ROOT, "%-20s%s", name, shown);
  }
}
