package linkshed.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.tools.links.LinkFinder;
import linkshed.internal.tools.serve.Chain;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Lets the workbench run stages, which its package may not import.
 *
 * @param run the command of that name
 * @param indexes those that a look-up of links may need
 */
record ServedChain(ChainCommand run, List<Stage> indexes) implements Chain {
  @Override
  public List<Option<?>> options() {
    return run.options();
  }

  @Override
  public List<String> stages() {
    return Stream.of(run.lendable(), indexes, run.topical())
        .flatMap(List::stream)
        .map(Stage::name)
        .toList();
  }

  @Override
  public void prepare(Configuration conf, OutputFolder source, Terminal terminal)
      throws IOException {
    List<OutputType<?>> needed = LinkFinder.requiredIndexes(source.read(IngestOutput.TYPE));
    List<Stage> stages =
        Stream.concat(
                run.lendable().stream(),
                indexes.stream().filter(stage -> needed.contains(stage.output())))
            .toList();
    new ChainCommand(run.name(), run.summary(), stages, Map.of(), List.of())
        .run(conf, List.of(source.path().toString()), terminal);
  }

  @Override
  public void answer(Configuration conf, Path prepared, Terminal terminal) throws IOException {
    run.run(conf, List.of(prepared.toString()), terminal);
  }

  @Override
  public String explain(Throwable failure) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(line, true, UTF_8);
    Failures.explain(failure, new Terminal(stream, stream));
    return line.toString(UTF_8).replaceFirst("^linkshed: ", "").strip();
  }
}
