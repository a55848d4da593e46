package linkshed.internal.data.names;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import linkshed.avro.SitePrefix;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.formats.urls.UrlVariants;
import org.jspecify.annotations.Nullable;

/**
 * Which node and which site a page belongs to: the graph's level, with the user's list of sites.
 */
public final class NodeMapping {
  public static final NodeMapping PAGES = to(Level.PAGE);

  private final Level level;
  private final Sites sites;
  private final @Nullable RecordSet<SitePrefix> prefixes;

  /** What a job's parameters hold of a mapping. */
  record Source(Level level, Platforms platforms, @Nullable RecordSet<SitePrefix> prefixes) {}

  private NodeMapping(Level level, Sites sites, @Nullable RecordSet<SitePrefix> prefixes) {
    this.level = level;
    this.sites = sites;
    this.prefixes = prefixes;
  }

  /** By the built-in rules, and with no list of sites. */
  public static NodeMapping to(Level level) {
    return to(level, Platforms.BUILT_IN);
  }

  public static NodeMapping to(Level level, Platforms platforms) {
    return new NodeMapping(level, platforms.sites(), null);
  }

  public static NodeMapping to(Level level, Platforms platforms, RecordSet<SitePrefix> prefixes)
      throws IOException {
    return new NodeMapping(level, new Sites(platforms, prefixes.readAll()), prefixes);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static NodeMapping of(Source source) throws IOException {
    return source.prefixes == null
        ? to(source.level, source.platforms)
        : to(source.level, source.platforms, source.prefixes);
  }

  @JsonValue
  Source source() {
    return new Source(level, sites.platforms(), prefixes);
  }

  public Level level() {
    return level;
  }

  public UrlVariants variants() {
    return sites.platforms().variants();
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

  /** The {@link Sites#ownerOf owner} of a page, a site or a node. */
  public String ownerOf(String name) {
    return sites.ownerOf(siteOf(name));
  }
}
