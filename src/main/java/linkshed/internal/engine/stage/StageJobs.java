package linkshed.internal.engine.stage;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import linkshed.internal.engine.job.Inventory;
import linkshed.internal.engine.job.JobLauncher;
import linkshed.internal.engine.job.JobManifest;
import linkshed.internal.engine.job.JobOwner;
import linkshed.internal.engine.progress.Terminal;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The finished jobs of a stage that is under way, each in a folder of its name. */
final class StageJobs implements JobOwner {
  /** An empty file that names a discarded set, and how many jobs had finished by then. */
  private static final String DISCARDED = "_discarded-";

  private final FileSystem fs;
  private final Path folder;
  private final Terminal terminal;
  private final FolderLock lock;
  private final JobLauncher launcher;
  private final Map<String, JobManifest> finished = new HashMap<>();

  /** Takes up what an interrupted run has left, or starts afresh if any of that is damaged. */
  StageJobs(FileSystem fs, Path folder, Terminal terminal, FolderLock lock, JobLauncher launcher)
      throws IOException {
    this.fs = fs;
    this.folder = folder;
    this.terminal = terminal;
    this.lock = lock;
    this.launcher = launcher;
    if (fs.exists(folder) && !resume()) {
      abandon();
    }
    fs.mkdirs(folder);
  }

  private boolean resume() throws IOException {
    int needed = 0;
    for (FileStatus job : fs.listStatus(folder, entry -> !entry.getName().startsWith("_"))) {
      Optional<JobManifest> manifest =
          job.isDirectory() ? JobManifest.read(fs, job.getPath()) : Optional.empty();
      if (manifest.isEmpty()) {
        continue;
      }
      Inventory expected = new Inventory(new TreeMap<>(manifest.get().files().sizes()));
      Inventory found = Inventory.of(fs, job.getPath());
      for (FileStatus mark :
          fs.listStatus(job.getPath(), entry -> entry.getName().startsWith(DISCARDED))) {
        String[] countAndSet = mark.getPath().getName().substring(DISCARDED.length()).split("-", 2);
        needed = Math.max(needed, Integer.parseInt(countAndSet[0]));
        Set<String> gone = expected.partsOf(countAndSet[1]).sizes().keySet();
        expected.sizes().keySet().removeAll(gone);
        found.sizes().keySet().removeAll(gone);
      }
      if (expected.faultIn(found).isPresent()) {
        return false;
      }
      finished.put(job.getPath().getName(), manifest.get());
    }
    // A job that was lost since cannot be run again, as it may have read what was discarded.
    return finished.size() >= needed;
  }

  Path folder() {
    return folder;
  }

  /** Deletes a finished job's set that no job after the finished ones reads. */
  void discard(Path job, String set) throws IOException {
    Inventory parts = Inventory.of(fs, job).partsOf(set);
    if (!parts.sizes().isEmpty()) {
      fs.create(new Path(job, DISCARDED + finished.size() + "-" + set)).close();
    }
    for (String part : parts.sizes().keySet()) {
      fs.delete(new Path(job, part), false);
    }
  }

  /** What a job's manifest says of a set, or for a set that the driver wrote, what is there. */
  Inventory parts(Path job, String set) throws IOException {
    Optional<JobManifest> manifest = finished(job);
    return (manifest.isPresent() ? manifest.get().files() : Inventory.of(fs, job)).partsOf(set);
  }

  void abandon() throws IOException {
    finished.clear();
    fs.delete(folder, true);
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  @Override
  public JobLauncher launcher() {
    return launcher;
  }

  @Override
  public Optional<JobManifest> finished(Path job) {
    return Optional.ofNullable(finished.get(job.getName()));
  }

  @Override
  public void beforeCommit() throws IOException {
    lock.confirm();
  }

  @Override
  public void committed(Path job, JobManifest manifest) {
    finished.put(job.getName(), manifest);
  }
}
