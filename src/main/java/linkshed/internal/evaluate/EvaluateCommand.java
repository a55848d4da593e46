package linkshed.internal.evaluate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import linkshed.avro.Community;
import linkshed.internal.command.Command;
import linkshed.internal.job.Records;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.Json;
import linkshed.internal.stage.OutputFolder;
import linkshed.internal.stage.StageResult;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.terminal.Terminal;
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
    OutputFolder folder = OutputFolder.open(conf, new Path(operands.get(0)));
    StageResult stage = folder.of("communities");
    JsonNode facts = stage.facts();
    if (facts.path("method").asText().equals("none")) {
      throw new UsageException(
          folder.shown()
              + " was made with --communities none; run 'linkshed communities "
              + folder.shown()
              + " --communities flow' first");
    }
    BaseSet base = BaseSet.open(conf, folder);
    boolean whole = facts.path("searched").asText().equals("whole graph");
    GraphFolder graph = whole ? GraphFolder.open(conf, folder.of("graph").folder()) : base.graph();
    Evaluation evaluation = new Evaluation(Truth.read(conf, file, graph, base.level()));
    Records.forEach(conf, stage.folder(), "communities", Community.class, evaluation::add);
    facts
        .path("rejected_seeds")
        .forEach(seed -> evaluation.addRejected(seed.path("page").asText()));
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
