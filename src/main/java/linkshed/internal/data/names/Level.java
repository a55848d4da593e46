package linkshed.internal.data.names;

import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.urls.Domains;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Sites;

/** What a node is. */
public enum Level {
  PAGE,
  SITE,
  HOST,
  DOMAIN;

  public static final Option<Level> OPTION = Option.choice("level", PAGE, "What a node is");

  /** The node that a page belongs to. A name without a host stays as it is. */
  String nodeOf(String name, Sites sites) {
    if (this == SITE) {
      return sites.acrossHosts(name);
    }
    String host = this == PAGE ? null : Hosts.ofAnyName(name);
    if (host == null) {
      return name;
    }
    return this == HOST ? host : Domains.of(host, sites.platforms());
  }
}
