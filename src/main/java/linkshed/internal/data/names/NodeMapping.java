package linkshed.internal.data.names;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import linkshed.avro.SitePrefix;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.urls.Sites;
import org.jspecify.annotations.Nullable;

/**
 * Which node and which site a page belongs to: the graph's level, with the user's list of sites.
 */
public final class NodeMapping {
  public static final NodeMapping PAGES = new NodeMapping(Level.PAGE, Sites.AUTOMATIC, null);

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
