package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linkshed.internal.engine.job.ClusterSettings;
import linkshed.internal.engine.job.JobLauncher;
import linkshed.internal.engine.job.SpillFolders;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Runs stages in an output folder. A stage is drafted under {@code _work} and committed by its
 * description, which lists its files and is written last. One that would replace an earlier result
 * waits there until {@link #publish}, so a command that fails leaves the earlier results whole, and
 * its own finished stages ready for the next try.
 */
public final class Workspace implements Results, Closeable {
  private static final String LOG = "hadoop.log";
  static final String SPILL = "spill";

  private final Configuration conf;
  private final Terminal terminal;
  private final OutputFolder folder;
  private final FileSystem fs;
  private final Path work;
  private final FolderLock lock;
  private final SpillFolders spill;
  private final JobLauncher launcher;
  private final Map<String, StageResult> current = new LinkedHashMap<>();
  private final Set<String> committed = new HashSet<>();
  private final Set<Path> damaged = new HashSet<>();
  private final Map<String, Path> waiting = new LinkedHashMap<>();

  private Workspace(Configuration conf, Terminal terminal, OutputFolder folder) throws IOException {
    this.conf = conf;
    this.terminal = terminal;
    this.folder = folder;
    launcher = JobLauncher.direct(terminal);
    fs = folder.path().getFileSystem(conf);
    work = new Path(folder.path(), OutputFolder.WORK);
    fs.mkdirs(work);
    lock = FolderLock.take(fs, new Path(work, FolderLock.FILE), folder.shown());
    HadoopLog.writeTo(
        Locations.isLocal(work)
            ? new File(Locations.toFile(folder.path()), LOG)
            : HadoopLog.temporaryFile());
    try {
      spill = SpillFolders.in(conf, new Path(work, SPILL));
    } catch (IOException | UsageException e) {
      lock.close();
      throw e;
    }
  }

  private Workspace(
      Workspace outer, Configuration conf, OutputFolder folder, JobLauncher launcher) {
    this.conf = conf;
    this.folder = folder;
    this.launcher = launcher;
    terminal = Terminal.silent();
    fs = outer.fs;
    lock = outer.lock;
    spill = outer.spill;
    work = new Path(folder.path(), OutputFolder.WORK);
  }

  /**
   * Opens or starts an output folder inside this one. It prints nothing, and shares this one's
   * lock, so it is not to be closed.
   */
  public Workspace inner(Path path, Configuration settings, JobLauncher jobs) throws IOException {
    Workspace inner = new Workspace(this, settings, new OutputFolder(settings, path), jobs);
    fs.mkdirs(inner.work);
    if (OutputFolder.isOutput(settings, inner.folder.path())) {
      Replacements.complete(settings, inner.folder.path());
    } else {
      inner.folder.writeManifest(Json.object());
    }
    return inner;
  }

  /** A place for files that are cleared away with the work in progress. */
  public Path scratch(String name) {
    return new Path(work, name);
  }

  /** Opens a folder that linkshed wrote. */
  public static Workspace open(Configuration conf, Terminal terminal, Path path)
      throws IOException {
    ClusterSettings.requireShared(conf, path);
    Workspace workspace = new Workspace(conf, terminal, OutputFolder.open(conf, path));
    try {
      Replacements.complete(conf, workspace.folder.path());
    } catch (IOException e) {
      workspace.close();
      throw e;
    }
    return workspace;
  }

  /** Opens a folder that linkshed wrote, or starts one where there is none or an empty one. */
  public static Workspace create(Configuration conf, Terminal terminal, Path path)
      throws IOException {
    if (OutputFolder.isOutput(conf, path)) {
      return open(conf, terminal, path);
    }
    ClusterSettings.requireShared(conf, path);
    NewFolder.make(path.getFileSystem(conf), path);
    Workspace workspace = new Workspace(conf, terminal, new OutputFolder(conf, path));
    try {
      workspace.folder.writeManifest(Json.object());
    } catch (IOException e) {
      workspace.close();
      throw e;
    }
    return workspace;
  }

  public OutputFolder folder() {
    return folder;
  }

  @Override
  public StageResult result(OutputType<?> output) throws IOException {
    StageResult result = current.get(output.stage());
    return result != null ? result : folder.result(output);
  }

  /** Runs a stage, unless its result for these inputs and settings is there already. */
  public void run(Stage stage) throws IOException {
    List<OutputType<?>> there = new ArrayList<>();
    for (OutputType<?> output : stage.mayRead()) {
      if (has(output)) {
        there.add(output);
      }
    }
    run(stage.alsoReading(there), conf, Optional.empty());
  }

  /**
   * Whether an output is there and up to date, given the stages that this command has redone but
   * not yet published.
   */
  private boolean has(OutputType<?> output) throws IOException {
    return current.containsKey(output.stage())
        || folder
            .offer(output)
            .filter(found -> found.sources().stream().allMatch(this::isInForce))
            .isPresent();
  }

  private boolean isInForce(StageResult.Source source) {
    StageResult result = current.get(source.stage());
    return result == null || result.identity().equals(source.fingerprint());
  }

  /**
   * Borrows an earlier folder's result if it has the same fingerprint, and otherwise runs the
   * stage. Options that are not given take that folder's values.
   */
  public void run(Stage stage, OutputFolder lender) throws IOException {
    Optional<StageResult> offer = lender.offer(stage.output());
    run(stage, offer.map(this::inherited).orElse(conf), offer);
  }

  private Configuration inherited(StageResult lent) {
    Configuration inherited = new Configuration(conf);
    lent.changedSettings()
        .forEach((name, value) -> inherited.setIfUnset(Option.PREFIX + name, value));
    return inherited;
  }

  private void run(Stage stage, Configuration settings, Optional<StageResult> offer)
      throws IOException {
    ObjectNode description = Fingerprints.describe(stage, settings, this);
    String fingerprint = description.path("fingerprint").asText();
    if (reuse(stage.name(), fingerprint)) {
      return;
    }
    if (offer.isPresent()
        && offer.get().fingerprint().equals(fingerprint)
        && isWhole(stage.name(), offer.get())) {
      borrow(stage.name(), offer.get());
      return;
    }
    Path place = place(stage.name(), fingerprint);
    StageJobs jobs = new StageJobs(fs, place.suffix(".jobs"), terminal, lock, launcher);
    try (Meter meter = terminal.meter(stage.name(), "")) {
      StageRun run =
          new StageRun(
              stage,
              settings,
              this,
              jobs,
              place.suffix(".draft"),
              accessed(stage, settings),
              meter);
      stage.run(run);
      try {
        for (OutputType<?> read : stage.reads()) {
          folder.requireWhole(result(read), read.command());
        }
      } catch (UsageException damagedMeanwhile) {
        jobs.abandon();
        throw damagedMeanwhile;
      }
      Path target = clearTarget(stage.name(), fingerprint);
      run.finish(description, target);
      committed(stage.name(), target);
      folder.requireWhole(result(stage.output()), stage.output().command());
      jobs.abandon();
    }
  }

  /** The folders of the results that a stage reads, and the files that its options name. */
  private Set<Path> accessed(Stage stage, Configuration settings) throws IOException {
    Set<Path> paths = new HashSet<>();
    for (OutputType<?> read : stage.reads()) {
      paths.add(result(read).folder());
    }
    for (OutputType<?> index : stage.indexes(settings, this)) {
      paths.add(result(index).folder());
    }
    for (Path path : paths) {
      ClusterSettings.requireShared(conf, path);
    }
    for (Option<?> option : stage.options()) {
      if (option.isFile()) {
        option.typed(settings).map(Locations::parse).ifPresent(paths::add);
      }
    }
    return paths;
  }

  /**
   * Borrows the chain's first stage, whose inputs the command does not name. One of an earlier
   * revision is redone if they are still as they were.
   */
  public void borrowFirst(Stage stage, StageResult lent) throws IOException {
    boolean outdated = lent.revision() < stage.revision();
    if (outdated && Fingerprints.stillHasInputs(stage, lent, conf, this)) {
      terminal.progress(stage.name(), "not borrowed, as an earlier linkshed made it");
      run(stage, inherited(lent), Optional.empty());
      return;
    }
    borrow(stage.name(), lent);
    if (outdated) {
      terminal.note(
          "an earlier linkshed made the "
              + stage.name()
              + " stage, and its inputs have gone or changed, so it is used as it is; give the crawl itself as input to redo it");
    }
  }

  /** Uses another folder's result where it lies. */
  private void borrow(String stage, StageResult lent) throws IOException {
    if (!reuse(stage, lent.fingerprint())) {
      Path target = clearTarget(stage, lent.fingerprint());
      Json.write(conf, new Path(target, StageResult.FILE), lent.loan());
      committed(stage, target);
      terminal.progress(
          stage, "borrowed from " + new OutputFolder(conf, lent.folder().getParent()).shown());
      lent.warnings().forEach(terminal::warning);
    }
  }

  private boolean reuse(String stage, String fingerprint) throws IOException {
    Path published = new Path(folder.path(), stage);
    for (Path candidate : List.of(published, place(stage, fingerprint))) {
      // Without an inventory, a move to its place could not be taken up again.
      Optional<StageResult> result =
          StageResult.read(conf, candidate)
              .filter(found -> candidate.equals(published) || found.hasInventory());
      if (result.isPresent()
          && result.get().fingerprint().equals(fingerprint)
          && isWhole(stage, result.get())) {
        current.put(stage, result.get());
        if (!candidate.equals(published)) {
          waiting.put(stage, candidate);
        }
        terminal.progress(stage, "up to date");
        result.get().warnings().forEach(terminal::warning);
        return true;
      }
    }
    return false;
  }

  private boolean isWhole(String stage, StageResult result) throws IOException {
    Optional<String> fault = result.fault();
    if (fault.isPresent() && damaged.add(result.folder())) {
      terminal.progress(
          stage,
          "cannot use " + new OutputFolder(conf, result.folder()).shown() + ", as " + fault.get());
    }
    return fault.isEmpty();
  }

  /**
   * Where a finished stage goes: to its final folder if that is free and no earlier stage is
   * waiting to be published, and otherwise to a folder in {@code _work}.
   */
  private Path clearTarget(String stage, String fingerprint) throws IOException {
    lock.confirm();
    Path target = new Path(folder.path(), stage);
    if (!waiting.isEmpty() || fs.exists(target)) {
      target = place(stage, fingerprint);
      fs.delete(target, true);
      waiting.put(stage, target);
    }
    return target;
  }

  private void committed(String stage, Path target) throws IOException {
    committed.add(stage);
    current.put(stage, StageResult.read(conf, target).orElseThrow());
  }

  private Path place(String stage, String fingerprint) {
    return new Path(work, stage + "-" + fingerprint);
  }

  /** Puts this command's results in place of earlier ones, and clears away all work in progress. */
  public void publish() throws IOException {
    publish(/* withdraw= */ false);
  }

  /**
   * As {@link #publish()}, for a command that starts with the chain's first stage. It leaves no
   * file that is out of date. If that stage has changed, the results that it replaces are kept.
   *
   * @return the folder that keeps them, as a user would type it
   */
  public Optional<String> publishFrom(OutputType<?> first) throws IOException {
    String fingerprint = result(first).fingerprint();
    Optional<Path> kept = Optional.empty();
    if (waiting.containsKey(first.stage())
        && folder
            .current(first.stage())
            .filter(old -> !old.fingerprint().equals(fingerprint))
            .isPresent()) {
      lock.confirm();
      kept = Optional.of(EarlierResults.plan(conf, folder, first.stage()));
    }
    publish(/* withdraw= */ true);
    return kept.map(Locations::shown);
  }

  @SuppressWarnings("try")
  private void publish(boolean withdraw) throws IOException {
    lock.confirm();
    try (Meter meter = terminal.meter("files", "copying")) {
      Replacements.make(conf, folder.path(), waiting);
      for (String stage : waiting.keySet()) {
        current.put(stage, StageResult.read(conf, new Path(folder.path(), stage)).orElseThrow());
      }
      waiting.clear();
      PublishedFiles.update(conf, folder, current, committed, withdraw);
    }
    for (FileStatus left : fs.listStatus(work, entry -> !entry.getName().equals(FolderLock.FILE))) {
      fs.delete(left.getPath(), true);
    }
  }

  /** After a refused input: removes the folder if no stage has ever finished in it. */
  public void removeIfUnused() throws IOException {
    Set<String> ours = Set.of(OutputFolder.WORK, OutputFolder.MANIFEST, LOG);
    if (fs.listStatus(folder.path(), entry -> !ours.contains(entry.getName())).length == 0) {

      fs.delete(folder.path(), true);
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      spill.close();
    }
  }
}
