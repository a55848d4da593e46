package linkshed.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.internal.data.DatedOutput;
import linkshed.internal.data.TimelineOutput;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.pipeline.ingest.DatedStage;
import linkshed.internal.pipeline.ingest.files.Inputs;
import linkshed.internal.pipeline.timeline.TimelineStage;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Runs the chain for each period, and joins the results.
 *
 * @param chain the stages that follow ingest
 */
record TimelineCommand(List<Stage> chain) implements Command {
  @Override
  public String name() {
    return "timeline";
  }

  @Override
  public String summary() {
    return "Follow authorities and communities by year, quarter or month";
  }

  @Override
  public List<String> operands() {
    return List.of("INPUT...");
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options =
        new ArrayList<>(List.of(OUTPUT, Cadence.OPTION, TimelineStage.PERSISTENCE));
    chain.forEach(stage -> options.addAll(stage.options()));
    options.addAll(Inputs.OPTIONS);
    options.addAll(new DatedStage(Inputs.of(List.of())).options());
    return options;
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    Inputs inputs = Inputs.takeFrom(conf, operands);
    for (String input : inputs.paths()) {
      if (OutputFolder.isOutput(conf, Locations.parse(input))) {
        throw new UsageException(
            input
                + " is an output folder, and a timeline needs every capture; give the crawl itself as input");
      }
    }
    Path output = OUTPUT.get(conf);
    OutputFolder.refuseIfManifestLost(conf, output, DatedOutput.TYPE);
    try (Workspace workspace = Workspace.create(conf, terminal, output)) {
      ChainCommand.start(workspace, () -> workspace.run(new DatedStage(inputs)));
      PeriodChains periods = new PeriodChains(conf, terminal, workspace);
      periods.ingest();
      for (Stage stage : chain) {
        periods.run(stage);
      }
      workspace.run(periods.publish());
      workspace.publish();
      workspace.read(TimelineOutput.TYPE).summary().forEach(terminal::result);
      terminal.result("");
      terminal.result(
          workspace.folder().howToOpen(TimelineOutput.PAGE) + " Beside it are timeline.tsv,");
      terminal.result("timeline-events.tsv and more tables, and timeline.gexf for Gephi.");
    }
  }
}
