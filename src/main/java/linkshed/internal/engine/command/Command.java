package linkshed.internal.engine.command;

import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A subcommand, such as {@code run} or {@code search}. */
public interface Command {
  String name();

  /** One line for the help. */
  String summary();

  /** The operands' names, such as {@code DIR}. The last may end in "..." to take one or more. */
  List<String> operands();

  List<Option<?>> options();

  /** Runs with each option set in the configuration, and already checked. */
  void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException;

  /** The option {@code -o}. */
  Option<Path> OUTPUT =
      Option.of(
          "output",
          "DIR",
          null,
          "a folder to write to, as in -o out",
          Locations::parse,
          "The folder to write");
}
