package linkshed.internal.cli;

import java.io.IOException;
import java.util.List;
import linkshed.internal.command.Command;
import linkshed.internal.report.ClosingSummary;
import linkshed.internal.report.ReportStage;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.Workspace;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Runs one step of the chain in an existing folder. It is named for its first stage. */
record StageCommand(String summary, List<Stage> stages) implements Command {
  @Override
  public String name() {
    return stages.get(0).name();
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
    try (Workspace workspace = Workspace.open(conf, terminal, new Path(operands.get(0)))) {
      finish(workspace, stages, conf, terminal);
    }
  }

  /**
   * Runs a command's last stages, publishes everything, and sums up if the report is among them.
   */
  static void finish(Workspace workspace, List<Stage> stages, Configuration conf, Terminal terminal)
      throws IOException {
    for (Stage stage : stages) {
      workspace.run(stage);
    }
    workspace.publish();
    if (stages.stream().anyMatch(ReportStage.class::isInstance)) {
      ClosingSummary.print(conf, workspace.folder(), terminal);
    }
  }
}
