package linkshed.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.pipeline.index.IndexStage;
import linkshed.internal.pipeline.report.ClosingSummary;
import linkshed.internal.pipeline.report.ReportStage;
import org.apache.hadoop.conf.Configuration;

/**
 * Runs one step of the chain in an existing folder.
 *
 * @param chain every stage that these may read
 */
record StageCommand(String summary, List<Stage> stages, List<Stage> chain) implements Command {
  @Override
  public String name() {
    return stages.get(0).output().command();
  }

  @Override
  public List<String> operands() {
    return List.of("DIR");
  }

  @Override
  public List<Option<?>> options() {
    return stages.stream().flatMap(stage -> stage.options().stream()).toList();
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    try (Workspace workspace = Workspace.open(conf, terminal, Locations.parse(operands.get(0)))) {
      noteEarlierRevisions(workspace.folder(), terminal);
      runAll(workspace, stages, Optional.empty(), conf);
      workspace.publish();
      sumUp(workspace, stages, conf, terminal);
    }
  }

  /** A stage's command redoes no other stage, whichever linkshed made it. */
  private void noteEarlierRevisions(OutputFolder folder, Terminal terminal) throws IOException {
    List<String> outdated = new ArrayList<>();
    for (Stage earlier : chain) {
      if (!stages.contains(earlier)
          && stages.stream().anyMatch(stage -> stage.reads().contains(earlier.output()))
          && folder.result(earlier.output()).revision() < earlier.revision()) {
        outdated.add(earlier.name());
      }
    }
    if (!outdated.isEmpty()) {
      terminal.note(
          "used as an earlier linkshed made them: "
              + String.join(", ", outdated)
              + "; 'linkshed run' redoes the stages whose inputs are still there");
    }
  }

  /** Runs a command's last stages, and before them the index if they need it. */
  static void runAll(
      Workspace workspace, List<Stage> stages, Optional<OutputFolder> lender, Configuration conf)
      throws IOException {
    boolean indexed = false;
    for (Stage stage : stages) {
      if (!indexed && stage.indexes(conf, workspace).contains(SearchIndexOutput.TYPE)) {
        indexed = true;
        indexFor(stage, workspace, lender, conf);
      }
      workspace.run(stage);
    }
  }

  /** Prints the answer, if the report is among the stages. */
  static void sumUp(Workspace workspace, List<Stage> stages, Configuration conf, Terminal terminal)
      throws IOException {
    if (stages.stream().anyMatch(ReportStage.class::isInstance)) {
      ClosingSummary.print(conf, workspace.folder(), terminal);
    }
  }

  private static void indexFor(
      Stage stage, Workspace workspace, Optional<OutputFolder> lender, Configuration conf)
      throws IOException {
    // The index must have the topic's setting, and not take the lender's.
    Furniture furniture =
        stage.options().contains(Furniture.OPTION)
            ? Furniture.OPTION.get(conf)
            : workspace.read(TopicOutput.TYPE).furniture();
    conf.setIfUnset(Furniture.OPTION.property(), Option.spell(furniture));
    if (lender.isPresent()) {
      workspace.run(new IndexStage(), lender.get());
    } else {
      workspace.run(new IndexStage());
    }
  }
}
