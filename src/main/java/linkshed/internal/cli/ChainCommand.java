package linkshed.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.pipeline.ingest.AddStage;
import linkshed.internal.pipeline.ingest.IngestStage;
import linkshed.internal.pipeline.ingest.files.Inputs;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Ingests inputs and runs further stages.
 *
 * @param lendable the stages that an earlier output folder can lend, as they do not depend on a
 *     topic
 * @param onRequest further such stages, each run when its flag is given
 */
record ChainCommand(
    String name,
    String summary,
    List<Stage> lendable,
    Map<Option<Boolean>, Stage> onRequest,
    List<Stage> topical)
    implements Command {
  @Override
  public List<String> operands() {
    return List.of("INPUT...");
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(List.of(OUTPUT, AddStage.OPTION));
    Stream.of(topical, lendable, List.of(new IngestStage(List.of())))
        .flatMap(List::stream)
        .forEach(stage -> options.addAll(stage.options()));
    options.addAll(Inputs.OPTIONS);
    onRequest.forEach(
        (flag, stage) -> {
          options.add(flag);
          options.addAll(stage.options());
        });
    return options;
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    Inputs inputs = Inputs.takeFrom(conf, operands);
    Path output = OUTPUT.get(conf);
    Optional<OutputFolder> lender = lender(conf, inputs);

    OutputFolder.refuseIfManifestLost(conf, output, IngestOutput.TYPE);
    if (lender.isPresent()) {
      IngestOutput.changeSince(lender.get()).ifPresent(terminal::note);
    }
    boolean adds = AddStage.OPTION.get(conf);
    if (adds && lender.isPresent()) {
      throw new UsageException(
          operands.get(0)
              + " is an output folder, and --add takes a crawl's files; name the collection with -o");
    }
    try (Workspace workspace =
        adds ? Workspace.open(conf, terminal, output) : Workspace.create(conf, terminal, output)) {
      if (adds) {
        add(workspace, conf, inputs, terminal);
      } else if (lender.isPresent()) {
        start(
            workspace,
            () -> {
              IngestOutput lent = lentPages(conf, lender.get());
              workspace.borrowFirst(new IngestStage(lent.operands()), lent.result());
            });
      } else {
        start(workspace, () -> workspace.run(new IngestStage(inputs, workspace.folder())));
      }
      List<Stage> wanted = new ArrayList<>(lendable);
      onRequest.forEach(
          (flag, stage) -> {
            if (flag.get(conf)) {
              wanted.add(stage);
            }
          });
      for (Stage stage : wanted) {
        if (lender.isPresent()) {
          workspace.run(stage, lender.get());
        } else {
          workspace.run(stage);
        }
      }
      StageCommand.runAll(workspace, topical, lender, conf);
      workspace
          .publishFrom(IngestOutput.TYPE)
          .ifPresent(kept -> tellOfEarlier(kept, adds || lender.isPresent(), terminal));
      StageCommand.sumUp(workspace, topical, conf, terminal);
    }
  }

  private static void add(Workspace workspace, Configuration conf, Inputs inputs, Terminal terminal)
      throws IOException {
    AddStage stage = new AddStage(conf, inputs, workspace.folder(), terminal);
    workspace
        .folder()
        .find(GraphOutput.TYPE)
        .ifPresent(
            graph ->
                graph
                    .result()
                    .changedSettings()
                    .forEach((name, value) -> conf.setIfUnset(Option.PREFIX + name, value)));
    if (stage.hasNewFiles()) {
      workspace.run(stage);
    }
  }

  private static void tellOfEarlier(String kept, boolean expected, Terminal terminal) {
    if (expected) {
      terminal.note(
          "what the folder held before is now in "
              + kept
              + "; earlier answers need that, so delete it only when you are done with them");
    } else {
      terminal.warning(
          "this replaced the folder's collection, which is now in "
              + kept
              + " with its tables and report; delete that if you do not need it, and use --add to add files to a collection");
    }
  }

  @FunctionalInterface
  interface FirstStage {
    void run() throws IOException;
  }

  /** A refused input leaves no new folder behind. */
  static void start(Workspace workspace, FirstStage stage) throws IOException {
    try {
      stage.run();
    } catch (IOException | UsageException e) {
      if (Failures.isRefusal(e)) {
        workspace.removeIfUnused();
      }
      throw e;
    }
  }

  private static Optional<OutputFolder> lender(Configuration conf, Inputs inputs)
      throws IOException {
    for (String input : inputs.paths()) {
      if (OutputFolder.isOutput(conf, Locations.parse(input))) {
        if (inputs.operands().size() > 1 || !inputs.list().isEmpty()) {
          throw new UsageException(
              input
                  + " is an earlier output folder, which cannot be mixed with other inputs; give it alone, or give its crawl");
        }
        return Optional.of(OutputFolder.open(conf, Locations.parse(input)));
      }
      // Otherwise a damaged output folder's tables would be read as edge lists.
      OutputFolder.refuseIfManifestLost(conf, Locations.parse(input), IngestOutput.TYPE);
    }
    return Optional.empty();
  }

  private static IngestOutput lentPages(Configuration conf, OutputFolder lender)
      throws IOException {
    IngestOutput pages = lender.read(IngestOutput.TYPE);
    for (Option<?> option : new IngestStage(List.of()).options()) {
      if (option.isSet(conf)
          && !option
              .typed(conf)
              .equals(Optional.ofNullable(pages.result().settings().get(option.name())))) {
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
