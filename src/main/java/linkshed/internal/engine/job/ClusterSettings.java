package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.Collection;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.security.TokenCache;

/** What jobs need on a cluster beyond Hadoop's defaults. */
public final class ClusterSettings {
  private ClusterSettings() {}

  /**
   * Refuses a folder that only the driver's machine has. A cluster whose default file system is the
   * local one has it mounted on every node.
   */
  public static void requireShared(Configuration conf, Path folder) throws IOException {
    if (!LocalRunner.isLocal(conf)
        && "file".equals(folder.getFileSystem(conf).getUri().getScheme())
        && !"file".equals(FileSystem.getDefaultUri(conf).getScheme())) {
      throw new UsageException(
          folder
              + " is on this machine's own disk, which the cluster's tasks cannot reach; use a folder on "
              + FileSystem.getDefaultUri(conf)
              + ", or run here with -D mapreduce.framework.name=local");
    }
  }

  /**
   * Closing a file on HDFS waits 400 ms whenever its last block is not reported yet, and a run
   * closes hundreds. The wait starts shorter here, and doubles to as long a total.
   */
  public static void shortenWaits(Configuration conf) {
    String retry = "dfs.client.block.write.locateFollowingBlock.";
    if (LocalRunner.isDefault(conf, retry + "retries")) {
      LocalRunner.prefer(conf, retry + "initial.delay.ms", 3);
      LocalRunner.prefer(conf, retry + "retries", 12);
    }
  }

  /** With Kerberos, gets the tokens that let a job's tasks read these paths' file systems. */
  public static void authorise(JobContext job, Collection<Path> paths) throws IOException {
    TokenCache.obtainTokensForNamenodes(
        job.getCredentials(), paths.toArray(Path[]::new), job.getConfiguration());
  }

  /**
   * Fits the heap to a container size that the user gave. Hadoop does so only where the site's
   * options have no {@code -Xmx}.
   */
  static void fitHeaps(Configuration conf) {
    fitHeap(conf, MRJobConfig.MAP_MEMORY_MB, MRJobConfig.MAP_JAVA_OPTS);
    fitHeap(conf, MRJobConfig.REDUCE_MEMORY_MB, MRJobConfig.REDUCE_JAVA_OPTS);
  }

  private static void fitHeap(Configuration conf, String memory, String options) {
    String inForce = conf.getRaw(options) != null ? options : "mapred.child.java.opts";
    String given = conf.getRaw(inForce);
    if (given != null
        && given.contains("-Xmx")
        && !isUsers(conf, inForce)
        && isUsers(conf, memory)
        && conf.getInt(memory, 0) > 0) {
      double ratio =
          conf.getFloat(MRJobConfig.HEAP_MEMORY_MB_RATIO, MRJobConfig.DEFAULT_HEAP_MEMORY_MB_RATIO);
      conf.set(
          options,
          given.replaceAll("-Xmx\\S+", "-Xmx" + (int) (conf.getInt(memory, 0) * ratio) + "m"));
    }
  }

  private static boolean isUsers(Configuration conf, String key) {
    String[] sources = conf.getPropertySources(key);
    return sources != null
        && !sources[sources.length - 1].matches("(.*/)?(core|mapred|yarn)-(site|default)\\.xml");
  }
}
