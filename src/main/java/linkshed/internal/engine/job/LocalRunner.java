package linkshed.internal.engine.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Settings that make Hadoop's local job runner quick. None is applied on a cluster. */
public final class LocalRunner {
  /** The heap that one task may need for a block of the automatic size. */
  private static final long TASK_BYTES = 768L << 20;

  /**
   * The starts of the names of settings that only a cluster's daemons and containers read, or file
   * formats that we do not use.
   */
  private static final List<String> UNUSED =
      List.of(
          "yarn.",
          "ha.",
          "mapreduce.jobhistory.",
          "mapreduce.shuffle.",
          "ipc.[port_number].",
          "ipc.server.",
          "hadoop.http.",
          "hadoop.registry.",
          "hadoop.zk.",
          "hadoop.security.group.mapping.ldap.",
          "net.topology.",
          "mapreduce.job.speculative.",
          "mapreduce.job.ubertask.",
          "mapreduce.job.end-notification.",
          "mapreduce.job.reducer.",
          "mapreduce.job.running.",
          "mapreduce.job.local-fs.",
          "mapreduce.reduce.shuffle.fetch.",
          "mapreduce.task.profile",
          "mapreduce.jvm.",
          "mapreduce.admin.",
          "hadoop.security.groups.",
          "hadoop.security.dns.",
          "hadoop.caller.",
          "hadoop.system.tags",
          "hadoop.tags.",
          "dfs.ha.fencing.",
          "rpc.metrics.",
          "nfs.",
          "tfile.",
          "io.map",
          "io.compression.codec.l",
          "seq.io.");

  private LocalRunner() {}

  public static boolean isLocal(Configuration conf) {
    return conf.get(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME)
        .equals(MRConfig.LOCAL_FRAMEWORK_NAME);
  }

  /** How many tasks run at once in this process. */
  public static int slots() {
    Runtime runtime = Runtime.getRuntime();
    return (int)
        Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / TASK_BYTES));
  }

  public static void tune(Configuration conf) {
    if (!isLocal(conf)) {
      return;
    }
    prefer(conf, "fs.file.impl", NioFileSystem.class.getName());
    // S3A would otherwise look for that class through its own loader, which under "hadoop jar"
    // lacks it.
    prefer(conf, "fs.s3a.classloader.isolation", false);
    prefer(conf, "io.file.buffer.size", 1 << 16);
    prefer(conf, "mapreduce.client.completion.pollinterval", 2);
    prefer(conf, MRJobConfig.TASK_PROGRESS_REPORT_INTERVAL, 500);
    prefer(conf, "mapreduce.local.map.tasks.maximum", slots());
    prefer(conf, "mapreduce.local.reduce.tasks.maximum", slots());
    prefer(conf, "mapreduce.task.io.sort.mb", 48);
    // Reducers share one heap here, but each would size its buffer as if it had it all.
    prefer(conf, "mapreduce.reduce.shuffle.input.buffer.percent", 0.2 / slots());
    prefer(conf, "mapreduce.fileoutputcommitter.marksuccessfuljobs", false);
    dropUnusedDefaults(conf);
  }

  /**
   * Saves time, as every job writes and reads each setting twice. Settings from the site's files
   * stay, since Kerberos needs one of YARN's even here.
   */
  private static void dropUnusedDefaults(Configuration conf) {
    List<String> unused = new ArrayList<>(UNUSED);
    for (String store : List.of("fs.s3a.", "fs.gs.")) {
      String connector = conf.get(store + "impl");
      if (connector != null && conf.getClassByNameOrNull(connector) == null) {
        unused.add(store);
      }
    }
    for (Map.Entry<String, String> setting : conf) {
      String key = setting.getKey();
      if (unused.stream().anyMatch(key::startsWith)
          && !key.endsWith(".impl")
          && isDefault(conf, key)) {
        conf.unset(key);
      }
    }
  }

  /** Sets a property unless the user has. */
  static void prefer(Configuration conf, String key, Object value) {
    if (isDefault(conf, key)) {
      conf.set(key, value.toString());
    }
  }

  static boolean isDefault(Configuration conf, String key) {
    String[] sources = conf.getPropertySources(key);
    return sources == null || sources[sources.length - 1].endsWith("-default.xml");
  }
}
