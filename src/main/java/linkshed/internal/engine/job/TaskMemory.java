package linkshed.internal.engine.job;

import org.apache.hadoop.conf.Configuration;

/** A task's share of the heap. The local runner's tasks all have one. */
public final class TaskMemory {
  private TaskMemory() {}

  public static long bytes(Configuration conf) {
    return Runtime.getRuntime().maxMemory() / (LocalRunner.isLocal(conf) ? LocalRunner.slots() : 1);
  }
}
