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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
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
 * Answers questions on one output folder. But for a file of tags that it is given, it writes only
 * inside the questions folder. That holds an output folder for each answer, and one for each level
 * with the graph, PageRank and indexes that the level's answers borrow.
 */
final class Workbench {
  static final Option<Path> FOLDER =
      Option.of(
          "questions",
          "DIR",
          null,
          "a folder to write to",
          Locations::parse,
          "Where to keep the answers to questions (default: DIR/questions)");

  static final Pattern ID = Pattern.compile("[0-9a-f]{16}");

  /** Each answer takes room on the disk. */
  private static final int MAX_ANSWERS = 500;

  private static final String QUESTION_SUFFIX = ".question";

  private final Configuration conf;
  private final OutputFolder source;
  private final Chain chain;
  private final Path home;
  private final FileSystem fs;
  private final boolean hasText;
  private final UserLists lists;
  private final List<String> leftOut;
  private String collection;
  private final Map<String, String> settings = new HashMap<>();

  /** The levels that have been brought up to date since the server started. */
  private final Set<String> preparedLevels = ConcurrentHashMap.newKeySet();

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
    collection = graph.crawl().result().fingerprint();
    leftOut =
        source.find(TopicOutput.TYPE).map(topic -> topic.leftOut().entries()).orElse(List.of());
    lists = new UserLists(this.conf, source, home, leftOut);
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
          tags.get()
              + " is not there, so new answers do not have its tags; give its path with --tags");
      conf.unset(Tags.OPTION.property());
    }
  }

  /** The server's settings. Those that it was not given come from the served folder's report. */
  Configuration conf() {
    return conf;
  }

  UserLists lists() {
    return lists;
  }

  /** Whether the served collection has grown or been replaced since this was last asked. */
  synchronized boolean noticeChange() throws IOException {
    String before = collection;
    collection = source.fingerprintOf(IngestOutput.TYPE).orElse(before);
    if (!collection.equals(before)) {
      preparedLevels.clear();
    }
    return !collection.equals(before);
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

  /** The form's first values: the query and choices of the served folder's own run. */
  QuestionForm folderQuestion() {
    Map<String, String> choices = new LinkedHashMap<>();
    QuestionForm.CHOICES.forEach(
        name ->
            choices.put(name, settings.getOrDefault(name, option(name).fallback().orElseThrow())));
    return new QuestionForm(settings.getOrDefault(QuestionForm.QUERY, ""), "", choices, leftOut);
  }

  /**
   * The values that one of {@link QuestionForm#CHOICES} may have. A graph made with --sites has no
   * host or domain level.
   */
  List<String> allowedValues(String choice) {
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
  void validate(QuestionForm question) throws IOException {
    question
        .choices()
        .forEach(
            (name, value) -> {
              if (!allowedValues(name).contains(value)) {
                throw new UsageException(
                    "the "
                        + name
                        + " cannot be '"
                        + Clip.to(40, value)
                        + "'; choose one of "
                        + String.join(", ", allowedValues(name)));
              }
            });
    option(QuestionForm.QUERY).find(settingsOf(question));
    if (answeredIds().size() >= MAX_ANSWERS && !fs.exists(questionFile(question.id()))) {
      throw new UsageException(
          "there are " + MAX_ANSWERS + " answers already; remove some from the list of questions");
    }
  }

  private Configuration settingsAt(String level, Path output) {
    Configuration copy = new JobConf(conf);
    copy.set(Level.OPTION.property(), level);
    copy.set(Command.OUTPUT.property(), output.toString());
    return copy;
  }

  private Configuration settingsOf(QuestionForm question) {
    Configuration copy = settingsAt(question.level(), new Path(home, question.id()));
    question.choices().forEach((name, value) -> copy.set(Option.PREFIX + name, value));
    copy.unset(Option.PREFIX + QuestionForm.QUERY);
    if (!question.query().isEmpty()) {
      copy.set(Option.PREFIX + QuestionForm.QUERY, question.query());
    }
    return copy;
  }

  private Path sharedFolder(String level) {
    return new Path(home, "level-" + level);
  }

  private Path questionFile(String id) {
    return new Path(home, id + QUESTION_SUFFIX);
  }

  private Path withoutFile(String id) {
    return new Path(home, id + ".without.txt");
  }

  private Path rootFile(String id) {
    return new Path(home, id + ".roots.txt");
  }

  /** Builds a level's shared folder, borrowing what the served folder already has. */
  void prepare(String level, Terminal terminal) throws IOException {
    chain.prepare(settingsAt(level, sharedFolder(level)), source, terminal);
    preparedLevels.add(level);
  }

  /** A level's shared folder, if it has its indexes and is up to date. */
  Optional<OutputFolder> prepared(String level) throws IOException {
    if (!OutputFolder.isOutput(conf, sharedFolder(level))) {
      return Optional.empty();
    }
    OutputFolder shared = OutputFolder.open(conf, sharedFolder(level));
    try {
      return LinkFinder.missingIndexes(shared).isEmpty()
              && shared.successor(IngestOutput.TYPE).isEmpty()
          ? Optional.of(shared)
          : Optional.empty();
    } catch (UsageException outOfDate) {
      return Optional.empty();
    }
  }

  void answer(QuestionForm question, Terminal terminal) throws IOException {
    String id = question.id();
    try {
      if (!preparedLevels.contains(question.level())) {
        prepare(question.level(), terminal);
      }
      Configuration settings = settingsOf(question);
      if (!question.roots().isEmpty()) {
        write(rootFile(id), question.roots() + "\n");
        settings.set(Option.PREFIX + "root-file", typed(rootFile(id)));
      }
      // Inline where possible, so that the command which repeats the answer says what was left out.
      if (question.without().stream().anyMatch(entry -> entry.contains(","))) {
        write(
            withoutFile(id),
            question.without().stream().map(UserLists::quoted).collect(Collectors.joining("\n")));
        settings.set(LeftOut.FILE.property(), typed(withoutFile(id)));
      } else if (!question.without().isEmpty()) {
        settings.set(LeftOut.OPTION.property(), String.join(",", question.without()));
      }
      lists.savedTags().ifPresent(file -> settings.setIfUnset(Tags.OPTION.property(), typed(file)));
      chain.answer(settings, sharedFolder(question.level()), terminal);
      write(questionFile(id), question.encoded());
    } catch (IOException | RuntimeException | Error e) {
      // Clear the interrupt of a stop, or the clean-up would fail. The shared folder may be half
      // built, so the next question prepares it again.
      Thread.interrupted();
      preparedLevels.remove(question.level());
      if (!fs.exists(questionFile(id))) {
        remove(id);
      }
      throw e;
    }
  }

  private static String typed(Path file) {
    return Locations.isLocal(file) ? Locations.toFile(file).getPath() : file.toString();
  }

  private void write(Path file, String text) throws IOException {
    try (OutputStream out = fs.create(file)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  void remove(String id) throws IOException {
    fs.delete(questionFile(id), false);
    fs.delete(rootFile(id), false);
    fs.delete(withoutFile(id), false);
    fs.delete(new Path(home, id), true);
  }

  /** The ids of the questions that have been answered, latest first. */
  List<String> answeredIds() throws IOException {
    return !fs.exists(home)
        ? List.of()
        : Stream.of(
                fs.listStatus(
                    home, file -> file.getName().matches(ID + Pattern.quote(QUESTION_SUFFIX))))
            .sorted(Comparator.comparingLong(FileStatus::getModificationTime).reversed())
            .map(file -> file.getPath().getName().replace(QUESTION_SUFFIX, ""))
            .toList();
  }

  Optional<QuestionForm> question(String id) throws IOException {
    try (InputStream in = fs.open(questionFile(id))) {
      return Optional.of(
          QuestionForm.of(
              RequestParameters.parse(new String(in.readAllBytes(), UTF_8)), folderQuestion()));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  OutputFolder answerFolder(String id) throws IOException {
    return OutputFolder.open(conf, new Path(home, id));
  }
}
