package linkshed.internal.pipeline.timeline;

import linkshed.internal.data.names.NodeKey;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.formats.urls.UrlVariants;
import org.apache.hadoop.conf.Configuration;

/** What makes nodes of different periods one node. */
enum NodeIdentity {
  NAME,

  /**
   * Each period merges a page's spellings by itself, so one may have chosen http and the next
   * https.
   */
  SPELLINGS;

  private static final String KEY = "linkshed.task.identity";

  static NodeIdentity from(Configuration conf) {
    return conf.getEnum(KEY, NAME);
  }

  JobPlan<?> handTo(JobPlan<?> job) {
    return job.set(KEY, this);
  }

  String of(String name) {
    return this == NAME ? name : UrlVariants.key(name);
  }

  long key(String name) {
    return NodeKey.of(of(name));
  }
}
