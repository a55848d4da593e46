package linkshed.internal.data.names;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import linkshed.avro.SitePrefix;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.urls.Sites;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Which node and which site a page belongs to: the graph's level, with the user's list of sites.
 */
public final class NodeMapping {
  public static final NodeMapping PAGES = new NodeMapping(Level.PAGE, Sites.AUTOMATIC, null);

  private static final String KEY = "linkshed.task.level";
  private static final String PREFIXES = "linkshed.task.site-prefixes";

  private final Level level;
  private final Sites sites;
  private final @Nullable RecordSet<SitePrefix> prefixes;

  /** What a job's parameters hold of a mapping. */
  record Source(Level level, @Nullable RecordSet<SitePrefix> prefixes) {}

  private NodeMapping(Level level, Sites sites, @Nullable RecordSet<SitePrefix> prefixes) {
    this.level = level;
    this.sites = sites;
    this.prefixes = prefixes;
  }

  /** With no list of sites. */
  public static NodeMapping to(Level level) {
    return new NodeMapping(level, Sites.AUTOMATIC, null);
  }

  public static NodeMapping to(Level level, RecordSet<SitePrefix> prefixes) throws IOException {
    return new NodeMapping(level, new Sites(prefixes.readAll()), prefixes);
  }

  /** In a task of a job that has been through {@link #handTo}. */
  public static NodeMapping from(Configuration conf) throws IOException {
    Level level = conf.getEnum(KEY, Level.PAGE);
    return conf.getRaw(PREFIXES) == null
        ? to(level)
        : to(level, RecordSet.from(conf, PREFIXES, SitePrefix.class));
  }

  public void handTo(Configuration conf) {
    conf.setEnum(KEY, level);
    if (prefixes != null) {
      conf.set(PREFIXES, prefixes.toString());
    }
  }

  public JobPlan<?> handTo(JobPlan<?> plan) {
    return plan.configure(job -> handTo(job.getConfiguration()));
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static NodeMapping of(Source source) throws IOException {
    return source.prefixes == null ? to(source.level) : to(source.level, source.prefixes);
  }

  @JsonValue
  Source source() {
    return new Source(level, prefixes);
  }

  public Level level() {
    return level;
  }

  public Sites sites() {
    return sites;
  }

  /** A page's node. A name without a host stays as it is. */
  public String nodeOf(String page) {
    return level.nodeOf(page, sites);
  }

  /** The site of a page or a node. Above the level of pages, each node is its own. */
  public String siteOf(String name) {
    return level == Level.PAGE ? sites.of(name) : nodeOf(name);
  }
}
