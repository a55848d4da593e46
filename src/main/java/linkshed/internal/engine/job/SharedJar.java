package linkshed.internal.engine.job;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import linkshed.internal.engine.Version;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;

/**
 * Keeps one copy of our jar in the user's home folder on the cluster. Hadoop would upload it again
 * for every job, at ten replicas.
 */
final class SharedJar {
  private static final Map<Path, Path> UPLOADED = new HashMap<>();

  private SharedJar() {}

  static void use(Job job) throws IOException {
    job.setJarByClass(SharedJar.class);
    FileSystem fs = FileSystem.get(job.getConfiguration());
    if (job.getJar() == null || Locations.isLocal(fs.getHomeDirectory())) {
      return;
    }
    try {
      job.setJar(upload(job.getConfiguration(), fs, new File(job.getJar())).toString());
    } catch (IOException | UsageException e) {
      // Hadoop then uploads it as usual.
      HadoopLog.warn("Could not keep the jar in " + fs.getHomeDirectory(), e);
    }
  }

  private static synchronized Path upload(Configuration conf, FileSystem fs, File jar)
      throws IOException {
    Path copy = UPLOADED.get(fs.getHomeDirectory());
    if (copy == null) {
      byte[] bytes = Files.readAllBytes(jar.toPath());
      // Named by its content, so that no run replaces the jar of another.
      copy =
          new Path(
              fs.getHomeDirectory(),
              ".linkshed/" + Version.text() + "-" + UUID.nameUUIDFromBytes(bytes) + ".jar");
      if (!fs.exists(copy)) {
        AtomicFile.write(conf, copy, "", out -> out.write(bytes));
      }
      UPLOADED.put(fs.getHomeDirectory(), copy);
    }
    return copy;
  }
}
