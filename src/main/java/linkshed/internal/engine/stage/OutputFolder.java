package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import linkshed.internal.engine.Version;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A folder that linkshed wrote, opened for reading. */
public final class OutputFolder implements Results {
  static final String MANIFEST = "manifest.json";
  static final String WORK = "_work";
  static final int FORMAT_VERSION = 3;

  private final Configuration conf;
  private final Path path;

  OutputFolder(Configuration conf, Path path) throws IOException {
    this.conf = conf;
    this.path = path.getFileSystem(conf).makeQualified(path);
  }

  public static OutputFolder open(Configuration conf, Path path) throws IOException {
    if (!isOutput(conf, path)) {
      String cause =
          path.getFileSystem(conf).exists(path)
              ? "not a folder that linkshed wrote, or its " + MANIFEST + " is lost"
              : "no such folder";
      throw new UsageException(
          path + ": " + cause + "; make one with 'linkshed ingest INPUT... -o DIR'");
    }
    OutputFolder folder = new OutputFolder(conf, path);
    int version = folder.manifest().path("format_version").asInt();
    if (version > FORMAT_VERSION) {
      throw new UsageException(
          path
              + " has format version "
              + version
              + ", and this linkshed reads up to "
              + FORMAT_VERSION
              + "; use a newer linkshed");
    }
    return folder;
  }

  public static boolean isOutput(Configuration conf, Path path) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    return fs.exists(path)
        && fs.getFileStatus(path).isDirectory()
        && new OutputFolder(conf, path).manifest().path("format").asText().equals("linkshed");
  }

  /** Refuses a folder that has the chain's first stage but no manifest. */
  public static void refuseIfManifestLost(Configuration conf, Path path, OutputType<?> first)
      throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    if (fs.exists(path)
        && fs.getFileStatus(path).isDirectory()
        && fs.exists(new Path(path, first.stage() + "/" + StageResult.FILE))
        && !isOutput(conf, path)) {
      throw new UsageException(
          path
              + "/"
              + MANIFEST
              + " is missing or cut off; restore that file, or read the crawl again into a new folder");
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public StageResult result(OutputType<?> output) throws IOException {
    StageResult result = require(output.stage(), output.command());
    requireWhole(result, output.command());
    return result;
  }

  /** A stage's facts, even if its files are damaged. */
  public Optional<Facts> factsOf(OutputType<?> output) throws IOException {
    return current(output.stage()).map(StageResult::facts);
  }

  public Optional<String> fingerprintOf(OutputType<?> output) throws IOException {
    return current(output.stage()).map(StageResult::fingerprint);
  }

  /** The folder that once had this one's result as its own, and has since replaced it. */
  public Optional<OutputFolder> successor(OutputType<?> output) throws IOException {
    Optional<StageResult> result = current(output.stage());
    Optional<Path> keeper =
        result.isEmpty() ? Optional.empty() : EarlierResults.keeperOf(conf, result.get().folder());
    return keeper.isEmpty() ? Optional.empty() : Optional.of(new OutputFolder(conf, keeper.get()));
  }

  /**
   * A stage's output, if it is there and follows from the present results of the earlier stages.
   */
  public <T> Optional<T> find(OutputType<T> output) throws IOException {
    return offer(output).isEmpty() ? Optional.empty() : Optional.of(read(output));
  }

  /**
   * As {@link #current}, but refuses a stage whose {@code _stage.json} is lost, which would
   * otherwise look as if it had never run.
   */
  Optional<StageResult> offer(OutputType<?> output) throws IOException {
    Optional<StageResult> result = current(output.stage());
    if (result.isEmpty()) {
      refuseIfLost(output.stage(), output.command());
    }
    return result;
  }

  private void refuseIfLost(String stage, String command) throws IOException {
    Path folder = new Path(path, stage);
    Optional<StageResult> result = StageResult.read(conf, folder);
    if (result.isPresent()) {
      for (StageResult.Source source : result.get().sources()) {
        refuseIfLost(source.stage(), source.command());
      }
      return;
    }
    FileSystem fs = path.getFileSystem(conf);
    Optional<ObjectNode> loan = Json.read(conf, new Path(folder, StageResult.FILE));
    if (loan.isPresent()) {
      throw new UsageException(
          shown()
              + " borrows from "
              + loan.get().path("borrowed_from").asText()
              + ", which has moved or changed; repeat 'linkshed run' with the crawl or that folder as input");
    } else if (Replacements.areUnderWay(conf, path)) {
      throw new UsageException(
          shown()
              + ": a command has not finished replacing its results; wait for it, or repeat it if it was stopped");
    } else if (fs.exists(folder) && !isBeingMade(fs, stage)) {
      throw damaged(folder, StageResult.FILE + " is missing or cut off", command);
    }
  }

  private boolean isBeingMade(FileSystem fs, String stage) throws IOException {
    Path work = new Path(path, WORK);
    return fs.exists(work)
        && fs.listStatus(
                    work, entry -> entry.getName().matches(Pattern.quote(stage) + "-\\w+\\.jobs"))
                .length
            > 0;
  }

  /** Fails unless a result's files are as its stage left them. */
  void requireWhole(StageResult result, String command) throws IOException {
    Optional<String> fault = result.fault();
    if (fault.isPresent()) {
      throw damaged(result.folder(), fault.get(), command);
    }
  }

  private UsageException damaged(Path stage, String fault, String command) throws IOException {
    // A borrowed stage is mended where it lies.
    OutputFolder owner = new OutputFolder(conf, stage.getParent());
    return new UsageException(
        owner.shown()
            + " is damaged: "
            + stage.getName()
            + "/"
            + fault
            + "; restore that file, or "
            + owner.remedy(command)
            + " with the same options as before");
  }

  private String remedy(String command) {
    return "run 'linkshed "
        + command
        + (command.equals("ingest") ? " INPUT... -o " : " ")
        + shown()
        + "'";
  }

  private StageResult require(String stage, String command) throws IOException {
    Optional<StageResult> result = current(stage);
    if (result.isPresent()) {
      return result.get();
    }
    refuseIfLost(stage, command);
    Optional<StageResult> stale = StageResult.read(conf, new Path(path, stage));
    // Name the earliest stage that needs running.
    for (StageResult.Source source : stale.map(StageResult::sources).orElse(List.of())) {
      require(source.stage(), source.command());
    }
    throw new UsageException(
        shown()
            + ": the "
            + stage
            + " stage "
            + (stale.isPresent() ? "is out of date" : "has not been run")
            + "; "
            + remedy(command));
  }

  /** A stage's result, unless it is missing or one of its sources has been redone. */
  Optional<StageResult> current(String stage) throws IOException {
    return current(stage, new HashMap<>());
  }

  private Optional<StageResult> current(String stage, Map<String, Optional<StageResult>> seen)
      throws IOException {
    Optional<StageResult> known = seen.putIfAbsent(stage, Optional.empty());
    if (known != null) {
      return known;
    }
    Optional<StageResult> result = StageResult.read(conf, new Path(path, stage));
    for (StageResult.Source source : result.map(StageResult::sources).orElse(List.of())) {
      if (current(source.stage(), seen)
          .filter(found -> found.identity().equals(source.fingerprint()))
          .isEmpty()) {
        return Optional.empty();
      }
    }
    seen.put(stage, result);
    return result;
  }

  /** The path as a user would type it. */
  public String shown() {
    return Locations.shown(path);
  }

  /** A sentence on how to see one of the folder's pages. */
  public String howToOpen(String page) {
    return Locations.isLocal(path)
        ? "Open " + shown() + "/" + page + " in a browser."
        : "Copy " + shown() + "/" + page + " to your own computer, and open it in a browser.";
  }

  /** The manifest. If a run died while rewriting it, this reads the new copy in {@code _work}. */
  ObjectNode manifest() throws IOException {
    Optional<ObjectNode> manifest = Json.read(conf, new Path(path, MANIFEST));
    return manifest.isPresent()
        ? manifest.get()
        : Json.read(conf, new Path(path, WORK + "/" + MANIFEST)).orElseGet(Json::object);
  }

  void writeManifest(ObjectNode files) throws IOException {
    ObjectNode manifest =
        Json.object()
            .put("format", "linkshed")
            .put("format_version", FORMAT_VERSION)
            .put("linkshed_version", Version.text());
    manifest.set("files", files);
    Path top = new Path(path, MANIFEST);
    Path next = new Path(path, WORK + "/" + MANIFEST);
    // One of the two is whole at every moment.
    if (Json.read(conf, top).isPresent() || Json.read(conf, next).isEmpty()) {
      Json.write(conf, next, manifest);
    }
    Json.write(conf, top, manifest);
    path.getFileSystem(conf).delete(next, false);
  }
}
