package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkshed.internal.engine.job.Inventory;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Renames;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.NoParameters;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** What a stage works with while it runs. Nothing that it writes shows until it has finished. */
public final class StageRun implements Results {
  /** The prefix of the files' new names is empty, or a subfolder with its slash. */
  private record Kept(Path folder, List<String> sets, String prefix) {}

  private final Stage stage;
  private final Configuration conf;
  private final Results earlier;
  private final Terminal terminal;
  private final StageJobs jobs;
  private final Set<Path> accessed;
  private final Meter meter;
  private long size;
  private final Path folder;
  private final FileSystem fs;
  private final Facts facts = new Facts(Json.object());
  private final List<String> warnings = new ArrayList<>();
  private final List<Kept> kept = new ArrayList<>();

  /** The paths are those outside the stage's own folders that its tasks may open. */
  StageRun(
      Stage stage,
      Configuration conf,
      Results earlier,
      StageJobs jobs,
      Path draft,
      Set<Path> accessed,
      Meter meter)
      throws IOException {
    this.stage = stage;
    this.conf = conf;
    this.earlier = earlier;
    this.jobs = jobs;
    this.accessed = accessed;
    this.meter = meter;
    size = stage.size(earlier);
    terminal = jobs.terminal();
    folder = draft;
    fs = draft.getFileSystem(conf);
    fs.delete(folder, true);
    fs.mkdirs(folder);
  }

  /** Whether this is one of several runs that each have a part of the input, such as a period. */
  public boolean isOnPartOfInput() {
    return jobs.launcher().isShared();
  }

  public Configuration conf() {
    return conf;
  }

  @Override
  public StageResult result(OutputType<?> output) throws IOException {
    return earlier.result(declared(output));
  }

  @Override
  public <T> T read(OutputType<T> output) throws IOException {
    return earlier.read(declared(output));
  }

  /** The outputs that the stage has declared, earliest first. */
  public List<OutputType<?>> reads() {
    return stage.reads();
  }

  /** An output that is read but not declared would be missing from the fingerprint. */
  private <T> OutputType<T> declared(OutputType<T> output) throws IOException {
    if (!stage.reads().contains(output) && !stage.indexes(conf, earlier).contains(output)) {
      throw new IllegalStateException(
          stage.name() + " does not declare that it reads " + output.stage());
    }
    return output;
  }

  /** A job, under a name that is unique in this stage. Its output is deleted unless it is kept. */
  public <P extends Record> JobPlan<P> job(String name, P parameters) throws IOException {
    return new JobPlan<>(
            conf, stage.name() + "/" + name, parameters, new Path(jobs.folder(), name), jobs)
        .access(accessed)
        .size(size);
  }

  /** Gives all of the stage's further jobs to Hadoop, whatever {@link Stage#size} said. */
  public void treatAsLarge() {
    size = JobPlan.LARGE;
  }

  public JobPlan<NoParameters> job(String name) throws IOException {
    return job(name, new NoParameters());
  }

  /** Writes records for this stage's tasks to read, under a name that is unique in the stage. */
  public <T extends SpecificRecord> RecordSet<T> sideFile(
      String name, Class<T> type, List<T> records) throws IOException {
    return new RecordSet<>(conf, jobs.folder(), name, type).write(records);
  }

  /**
   * Frees a finished job's sets that no further job reads. A resumed run passes over that job all
   * the same.
   */
  public void discard(JobOutput job, String... sets) throws IOException {
    for (String set : sets) {
      jobs.discard(job.folder(), set);
    }
  }

  /** Makes record sets part of the stage's result. They move there once the stage has finished. */
  public void keep(JobOutput job, List<String> sets) {
    kept.add(new Kept(job.folder(), sets, ""));
  }

  /** As {@link #keep}, but in a subfolder of the result. */
  public void keepIn(String subfolder, JobOutput job, List<String> sets) {
    kept.add(new Kept(job.folder(), sets, subfolder + "/"));
  }

  public void keep(JobOutput job, String... sets) {
    keep(job, List.of(sets));
  }

  /**
   * The stage's own folder, for what the driver writes. It is renamed, so do not store its path.
   */
  public Path folder() {
    return folder;
  }

  /** Creates a file for people, which will appear at the top of the output folder. */
  public OutputStream publish(String name) throws IOException {
    return fs.create(new Path(folder, StageResult.FILES + "/" + name));
  }

  /** Filled by the stage, kept with its result, and shown in summary.json. */
  public Facts facts() {
    return facts;
  }

  public void progress(String line) {
    terminal.progress(stage.name(), line);
  }

  /** The stage's own meter, which shows between jobs and during short ones. */
  public Meter meter() {
    return meter;
  }

  /** A meter for long work that the driver does itself. The caller closes it. */
  public Meter meter(String step) {
    return terminal.meter(stage.name(), step);
  }

  /** Shows a warning, now and whenever this result is reused. */
  public void warn(String line) {
    warnings.add(line);
    terminal.warning(line);
  }

  /** Gathers the result in a folder that does not exist yet, and writes its description last. */
  void finish(ObjectNode description, Path target) throws IOException {
    Inventory files = Inventory.of(fs, folder);
    Renames.rename(fs, folder, target);
    for (Kept output : kept) {
      for (String set : output.sets) {
        Inventory parts = jobs.parts(output.folder, set);
        fs.mkdirs(new Path(target, output.prefix + "."));
        for (Map.Entry<String, Long> part : parts.sizes().entrySet()) {
          Renames.rename(
              fs,
              new Path(output.folder, part.getKey()),
              new Path(target, output.prefix + part.getKey()));
          files.sizes().put(output.prefix + part.getKey(), part.getValue());
        }
      }
    }
    description.set("facts", facts.json());
    warnings.forEach(description.putArray("warnings")::add);
    description.set(Inventory.KEY, files.toJson());
    Json.write(conf, new Path(target, StageResult.FILE), description);
  }
}
