package linkshed.internal.formats.urls;

import crawlercommons.domains.EffectiveTldFinder;
import java.util.Objects;
import linkshed.internal.formats.bytes.Ascii;

/** Folds a host to the domain that its owner registered. */
public final class Domains {
  private Domains() {}

  /**
   * By the Public Suffix List, and by the suffixes that it has dropped. A host that is itself a
   * suffix, or an IP address, stays.
   */
  public static String of(String host, Platforms platforms) {
    if (host.startsWith("[") || host.chars().allMatch(c -> c == '.' || Ascii.isDigit(c))) {
      return host;
    }
    String domain =
        EffectiveTldFinder.getEffectiveTLD(host) != null
            ? Objects.requireNonNullElse(EffectiveTldFinder.getAssignedDomain(host, true), host)
            // The list's default rule: an unlisted last label is a suffix.
            : host.substring(host.lastIndexOf('.', host.lastIndexOf('.') - 1) + 1);
    // The longest suffix decides, so the search starts from the whole host.
    for (int start = 0, dot;
        (dot = host.indexOf('.', start)) >= 0 && host.length() - start > domain.length();
        start = dot + 1) {
      if (platforms.lists(PlatformRule.Kind.SUFFIX, host.substring(dot + 1))) {
        return host.substring(start);
      }
    }
    return domain;
  }
}
