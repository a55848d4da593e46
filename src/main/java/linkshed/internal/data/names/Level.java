package linkshed.internal.data.names;

import crawlercommons.domains.EffectiveTldFinder;
import java.util.Objects;
import linkshed.internal.engine.settings.Option;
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
      return sites.of(name);
    }
    String host = this == PAGE ? null : Hosts.ofAnyName(name);
    if (host == null) {
      return name;
    }
    return this == HOST || isAddress(host) ? host : domain(host);
  }

  private static boolean isAddress(String host) {
    return host.startsWith("[") || host.chars().allMatch(c -> c == '.' || (c >= '0' && c <= '9'));
  }

  private static String domain(String host) {
    if (EffectiveTldFinder.getEffectiveTLD(host) != null) {
      return Objects.requireNonNullElse(EffectiveTldFinder.getAssignedDomain(host, true), host);
    }
    // The public suffix list's default rule: an unlisted last label is a suffix.
    return host.substring(host.lastIndexOf('.', host.lastIndexOf('.') - 1) + 1);
  }
}
