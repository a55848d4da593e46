package linkshed.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.command.Command;
import linkshed.internal.ingest.IngestStage;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.OutputFolder;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageResult;
import linkshed.internal.stage.Workspace;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Ingests inputs and runs further stages.
 *
 * @param lendable the stages that an earlier output folder can lend, as they do not depend on a
 *     topic
 */
record ChainCommand(String name, String summary, List<Stage> lendable, List<Stage> topical)
    implements Command {
  @Override
  public List<String> operands() {
    return List.of("INPUT...");
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(List.of(OUTPUT));
    Stream.of(topical, lendable, List.of(new IngestStage(List.of())))
        .flatMap(List::stream)
        .forEach(stage -> options.addAll(stage.options()));
    return options;
  }

  @Override
  public void run(Configuration conf, List<String> inputs, Terminal terminal) throws IOException {
    Path output = OUTPUT.get(conf);
    Optional<OutputFolder> lender = lender(conf, inputs);
    Stage ingest = new IngestStage(inputs);
    try (Workspace workspace = Workspace.create(conf, terminal, output)) {
      try {
        if (lender.isPresent()) {
          workspace.borrow(ingest.name(), lentPages(conf, ingest, lender.get()));
        } else {
          workspace.run(ingest);
        }
      } catch (IOException | UsageException e) {
        if (Failures.isRefusal(e)) {
          workspace.removeIfUnused();
        }
        throw e;
      }
      for (Stage stage : lendable) {
        if (lender.isPresent()) {
          workspace.run(stage, lender.get());
        } else {
          workspace.run(stage);
        }
      }
      StageCommand.finish(workspace, topical, conf, terminal);
    }
  }

  private static Optional<OutputFolder> lender(Configuration conf, List<String> inputs)
      throws IOException {
    for (String input : inputs) {
      if (OutputFolder.isOutput(conf, new Path(input))) {
        if (inputs.size() > 1) {
          throw new UsageException(
              input
                  + " is an earlier output folder, which cannot be mixed with other inputs; give it alone, or give its crawl");
        }
        return Optional.of(OutputFolder.open(conf, new Path(input)));
      }
    }
    return Optional.empty();
  }

  private static StageResult lentPages(Configuration conf, Stage ingest, OutputFolder lender)
      throws IOException {
    StageResult pages = lender.of(ingest.name());
    for (Option<?> option : ingest.options()) {
      if (option.isSet(conf)
          && !option.typed(conf).equals(Optional.ofNullable(pages.settings().get(option.name())))) {
        throw new UsageException(
            "--"
                + option.name()
                + " applies while reading a crawl, and "
                + lender.shown()
                + " was read otherwise; give the crawl itself as input");
      }
    }
    return pages;
  }
}
