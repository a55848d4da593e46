package linkshed.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.Version;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.job.ClusterSettings;
import linkshed.internal.engine.job.DriverJob;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.pipeline.ingest.files.Inputs;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Turns a command line into a command's run, and any failure into one line and an exit code. */
public final class Cli {
  private static final Option<Boolean> VERBOSE = Option.flag("verbose", "Show Hadoop's log");

  private final Terminal terminal;

  public Cli(Terminal terminal) {
    this.terminal = terminal;
  }

  public int run(Supplier<Configuration> base, List<String> words) {
    try {
      HadoopLog.capture(words.contains("--verbose"));
      Configuration conf = base.get();
      dispatch(conf, GenericOptions.apply(conf, words));
      return 0;
    } catch (IOException | RuntimeException | Error e) {
      return Failures.explain(e, terminal);
    }
  }

  private void dispatch(Configuration conf, List<String> words) throws IOException {
    if (words.isEmpty()) {
      throw new UsageException(
          "no command given; try 'linkshed run INPUT... --query TEXT -o DIR', or 'linkshed --help'");
    }
    String first = words.get(0);
    if (first.equals("--version")) {
      terminal.result("linkshed " + Version.text());
    } else if (first.equals("help") && words.size() > 1) {
      printHelp(find(words.get(1)));
    } else if (Set.of("--help", "-h", "help").contains(first)) {
      printOverview();
    } else if (words.contains("--help") || words.contains("-h")) {
      printHelp(find(first));
    } else {
      Command command = find(first);
      List<String> operands = parse(command, conf, words.subList(1, words.size()));
      if (VERBOSE.get(conf)) {
        HadoopLog.capture(true);
      }
      LocalRunner.tune(conf);
      ClusterSettings.shortenWaits(conf);
      if (command.operands().contains("DIR")) {
        noteChangedCollection(conf, Locations.parse(operands.get(0)));
      }
      command.run(conf, operands, terminal);
    }
  }

  private void noteChangedCollection(Configuration conf, Path folder) throws IOException {
    if (OutputFolder.isOutput(conf, folder)) {
      IngestOutput.changeSince(OutputFolder.open(conf, folder)).ifPresent(terminal::note);
    }
  }

  private static Command find(String name) {
    List<Command> all = Commands.all();
    return all.stream()
        .filter(command -> command.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "unknown command '"
                        + name
                        + "'; use one of "
                        + all.stream().map(Command::name).collect(Collectors.joining(", "))));
  }

  /** Sets the options in the configuration, checks them all, and gives the operands. */
  private static List<String> parse(Command command, Configuration conf, List<String> words) {
    String help = "see 'linkshed " + command.name() + " --help'";
    ParseResult parsed;
    try {
      parsed =
          new CommandLine(spec(command))
              .setExpandAtFiles(false)
              .parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      String remedy =
          e instanceof CommandLine.UnmatchedArgumentException unknown && unknown.isUnknownOption()
              ? remedy(unknown.getUnmatched().get(0), help)
              : help;
      throw new UsageException(e.getMessage() + "; " + remedy, e);
    }
    for (OptionSpec option : parsed.matchedOptions()) {
      conf.set(
          Option.PREFIX + option.longestName().substring(2),
          String.valueOf(option.<Object>getValue()));
    }
    refuseUnknownProperties(conf);
    command.options().forEach(option -> option.find(conf));
    DriverJob.LIMIT.find(conf);
    List<String> operands = parsed.matchedPositionalValue(0, List.<String>of());
    List<String> wanted = command.operands();
    boolean open = !wanted.isEmpty() && wanted.get(wanted.size() - 1).endsWith("...");
    boolean listed = command.options().contains(Inputs.LIST) && Inputs.LIST.isSet(conf);
    if ((operands.size() < wanted.size() && !listed) || operands.contains("")) {
      throw new UsageException(command.name() + " needs " + String.join(" ", wanted) + "; " + help);
    } else if (operands.size() > wanted.size() && !open) {
      throw new UsageException(
          "unexpected '"
              + operands.get(wanted.size())
              + "'; quote a value that has spaces, or "
              + help);
    }
    return operands;
  }

  private static String remedy(String option, String otherwise) {
    String owners =
        Commands.all().stream()
            .filter(
                command ->
                    command.options().stream()
                        .anyMatch(known -> option.equals("--" + known.name())))
            .map(Command::name)
            .collect(Collectors.joining(" and "));
    return owners.isEmpty() ? otherwise : "it belongs to " + owners;
  }

  /** A workflow file may set any command's options, but a misspelt one must not pass in silence. */
  private static void refuseUnknownProperties(Configuration conf) {
    Set<String> known = new HashSet<>(Set.of(VERBOSE.property(), DriverJob.LIMIT.property()));
    Commands.all()
        .forEach(command -> command.options().forEach(option -> known.add(option.property())));
    for (Map.Entry<String, String> property : conf) {
      if (property.getKey().startsWith(Option.PREFIX) && !known.contains(property.getKey())) {
        throw new UsageException(
            "unknown property "
                + property.getKey()
                + "; each is named for an option, see 'linkshed run --help'");
      }
    }
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = CommandSpec.create().name("linkshed " + command.name());
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0..*")
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .hidden(true)
            .build());
    for (Option<?> option :
        Stream.concat(command.options().stream(), Stream.of(DriverJob.LIMIT, VERBOSE))
            .distinct()
            .toList()) {
      String name = "--" + option.name();
      OptionSpec.Builder builder =
          isOutput(option) ? OptionSpec.builder("-o", name) : OptionSpec.builder(name);
      String description = option.description();
      if (option.isFlag()) {
        builder.type(boolean.class);
      } else {
        builder.type(String.class).paramLabel(option.label());
        description += option.fallback().map(value -> " (default: " + value + ")").orElse("");
      }
      spec.addOption(builder.description(description.replace("%", "%%")).build());
    }
    return spec;
  }

  private void printHelp(Command command) {
    CommandSpec spec = spec(command);
    spec.usageMessage()
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(28)
        .description(command.summary(), "")
        .customSynopsis(synopsis(command) + " [OPTION...]");
    new CommandLine(spec)
        .setSeparator(" ")
        .getUsageMessage(CommandLine.Help.Ansi.OFF)
        .lines()
        .forEach(terminal::result);
  }

  private void printOverview() {
    terminal.result(
        "linkshed finds a topic's authorities, and the communities that they form, in a web crawl.");
    terminal.result("");
    for (Command command : Commands.all()) {
      terminal.result(String.format("  %-32s %s", synopsis(command), command.summary()));
    }
    terminal.result("");
    terminal.result(
        "'linkshed COMMAND --help' lists a command's options. Each is also a Hadoop property,");
    terminal.result(
        "linkshed.NAME, and Hadoop's -conf FILE, -D NAME=VALUE and -fs URI work with every command.");
  }

  private static String synopsis(Command command) {
    List<String> words = new ArrayList<>(List.of("linkshed", command.name()));
    words.addAll(command.operands());
    command.options().stream()
        .filter(Cli::isOutput)
        .forEach(option -> words.add("-o " + option.label()));
    return String.join(" ", words);
  }

  private static boolean isOutput(Option<?> option) {
    return option.name().equals(Command.OUTPUT.name());
  }
}
