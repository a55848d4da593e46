package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkFinder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;

/**
 * Answers questions on one output folder. All that it writes is inside a folder of its own: for
 * each level what the questions share, and an output folder for each answer.
 */
final class Workbench {
  static final Option<Path> FOLDER =
      Option.of(
          "questions",
          "DIR",
          null,
          "a folder to write to",
          Path::new,
          "Where to keep the answers to questions (default: DIR/questions)");

  static final Pattern ID = Pattern.compile("[0-9a-f]{16}");

  /** Each answer takes room on the disk. */
  private static final int MOST_ANSWERS = 500;

  private static final String QUESTION = ".question";

  private final Configuration conf;
  private final OutputFolder source;
  private final Chain chain;
  private final Path home;
  private final FileSystem fs;
  private final boolean hasText;
  private final Map<String, String> settings = new HashMap<>();

  /** The levels that have been brought up to date since the server started. */
  private final Set<String> fresh = ConcurrentHashMap.newKeySet();

  Workbench(Configuration conf, OutputFolder source, Chain chain) throws IOException {
    this.conf = new JobConf(conf);
    this.source = source;
    this.chain = chain;
    Path folder = FOLDER.find(conf).orElse(new Path(source.path(), "questions"));
    fs = folder.getFileSystem(conf);
    home = fs.makeQualified(folder);
    GraphOutput graph = source.read(GraphOutput.TYPE);
    hasText = !graph.crawl().pages().isEmpty();
    settings.putAll(graph.result().settings());
    Optional<ReportOutput> report = source.find(ReportOutput.TYPE);
    if (report.isPresent()) {
      for (OutputType<?> type :
          List.of(TopicOutput.TYPE, RankOutput.TYPE, CommunitiesOutput.TYPE)) {
        settings.putAll(source.result(type).settings());
      }
      report.get().result().changedSettings().forEach(this::inherit);
    }
    inherit(
        Furniture.OPTION.name(),
        settings.getOrDefault(Furniture.OPTION.name(), Option.spell(Furniture.DISCOUNT)));
  }

  private void inherit(String option, String value) {
    conf.setIfUnset(Option.PREFIX + option, value);
  }

  /** Leaves out the tags that the folder's report had, if their file has gone, and says so. */
  void dropLostTags(Terminal terminal) throws IOException {
    Optional<Path> tags = Tags.OPTION.find(conf);
    if (tags.isPresent() && !tags.get().getFileSystem(conf).exists(tags.get())) {
      terminal.warning(
          tags.get() + " is not there, so new answers have no tags; give its path with --tags");
      conf.unset(Tags.OPTION.property());
    }
  }

  /** The server's settings, with those of the folder's report. */
  Configuration conf() {
    return conf;
  }

  OutputFolder source() {
    return source;
  }

  List<String> stages() {
    return chain.stages();
  }

  boolean hasText() {
    return hasText;
  }

  /** The question that the folder itself answers, as far as the form can put it. */
  QuestionForm first() {
    Map<String, String> choices = new LinkedHashMap<>();
    QuestionForm.CHOICES.forEach(
        name ->
            choices.put(name, settings.getOrDefault(name, option(name).fallback().orElseThrow())));
    return new QuestionForm(settings.getOrDefault(QuestionForm.QUERY, ""), "", choices);
  }

  /**
   * The values that one of {@link QuestionForm#CHOICES} may have. The user's own sites rule out
   * hosts and domains.
   */
  List<String> values(String choice) {
    boolean sites =
        choice.equals(Level.OPTION.name()) && settings.containsKey(GraphOutput.SITES.name());
    return sites
        ? List.of(Option.spell(Level.PAGE), Option.spell(Level.SITE))
        : List.of(option(choice).label().split("\\|", -1));
  }

  private Option<?> option(String name) {
    return chain.options().stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Refuses a question before it takes a place in the queue. */
  void check(QuestionForm ask) throws IOException {
    ask.choices()
        .forEach(
            (name, value) -> {
              if (!values(name).contains(value)) {
                throw new UsageException(
                    "the "
                        + name
                        + " cannot be '"
                        + Clip.to(40, value)
                        + "'; choose one of "
                        + String.join(", ", values(name)));
              }
            });
    option(QuestionForm.QUERY).find(settingsOf(ask));
    if (stored().size() >= MOST_ANSWERS && !fs.exists(questionFile(ask.id()))) {
      throw new UsageException(
          "there are " + MOST_ANSWERS + " answers already; remove some from the list of questions");
    }
  }

  private Configuration settingsAt(String level, Path output) {
    Configuration copy = new JobConf(conf);
    copy.set(Level.OPTION.property(), level);
    copy.set(Command.OUTPUT.property(), output.toString());
    return copy;
  }

  private Configuration settingsOf(QuestionForm ask) {
    Configuration copy = settingsAt(ask.level(), new Path(home, ask.id()));
    ask.choices().forEach((name, value) -> copy.set(Option.PREFIX + name, value));
    copy.unset(Option.PREFIX + QuestionForm.QUERY);
    if (!ask.query().isEmpty()) {
      copy.set(Option.PREFIX + QuestionForm.QUERY, ask.query());
    }
    return copy;
  }

  private Path sharedAt(String level) {
    return new Path(home, "level-" + level);
  }

  private Path questionFile(String id) {
    return new Path(home, id + QUESTION);
  }

  private Path rootFile(String id) {
    return new Path(home, id + ".roots.txt");
  }

  /** Builds or borrows what the questions at a level share. */
  void prepare(String level, Terminal terminal) throws IOException {
    chain.prepare(settingsAt(level, sharedAt(level)), source, terminal);
    fresh.add(level);
  }

  /** What the questions at a level share, if that has been made from the folder as it is now. */
  Optional<OutputFolder> prepared(String level) throws IOException {
    if (!OutputFolder.isOutput(conf, sharedAt(level))) {
      return Optional.empty();
    }
    OutputFolder shared = OutputFolder.open(conf, sharedAt(level));
    try {
      return LinkFinder.lacking(shared).isEmpty() ? Optional.of(shared) : Optional.empty();
    } catch (UsageException outOfDate) {
      return Optional.empty();
    }
  }

  void answer(QuestionForm ask, Terminal terminal) throws IOException {
    String id = ask.id();
    try {
      if (!fresh.contains(ask.level())) {
        prepare(ask.level(), terminal);
      }
      Configuration settings = settingsOf(ask);
      if (!ask.roots().isEmpty()) {
        write(rootFile(id), ask.roots() + "\n");
        settings.set(
            Option.PREFIX + "root-file",
            "file".equals(fs.getScheme())
                ? rootFile(id).toUri().getPath()
                : rootFile(id).toString());
      }
      chain.answer(settings, sharedAt(ask.level()), terminal);
      write(questionFile(id), ask.encoded());
    } catch (IOException | RuntimeException | Error e) {
      // A stop must not cut the tidying short, and the next question must look again at what they
      // share.
      Thread.interrupted();
      fresh.remove(ask.level());
      if (!fs.exists(questionFile(id))) {
        remove(id);
      }
      throw e;
    }
  }

  private void write(Path file, String text) throws IOException {
    try (OutputStream out = fs.create(file)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  void remove(String id) throws IOException {
    fs.delete(questionFile(id), false);
    fs.delete(rootFile(id), false);
    fs.delete(new Path(home, id), true);
  }

  /** The ids of the questions that have been answered, latest first. */
  List<String> stored() throws IOException {
    return !fs.exists(home)
        ? List.of()
        : Stream.of(
                fs.listStatus(home, file -> file.getName().matches(ID + Pattern.quote(QUESTION))))
            .sorted(Comparator.comparingLong(FileStatus::getModificationTime).reversed())
            .map(file -> file.getPath().getName().replace(QUESTION, ""))
            .toList();
  }

  Optional<QuestionForm> question(String id) throws IOException {
    try (InputStream in = fs.open(questionFile(id))) {
      return Optional.of(
          QuestionForm.of(RequestParameters.parse(new String(in.readAllBytes(), UTF_8)), first()));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  OutputFolder answerTo(String id) throws IOException {
    return OutputFolder.open(conf, new Path(home, id));
  }
}
