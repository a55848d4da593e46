package linkshed.internal.formats.urls;

import crawlercommons.domains.EffectiveTldFinder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The host of a node's name. */
public final class Hosts {
  private Hosts() {}

  /**
   * An http(s) URL's host in lower case, without user, port, a final dot or a leading "www.";
   * otherwise null. The "www." stays before a public suffix.
   */
  public static @Nullable String ofUrl(String name) {
    String host = withFinalDot(name);
    return host == null || host.length() == 1 || !host.endsWith(".")
        ? host
        : plain(host.substring(0, host.length() - 1));
  }

  /** As {@link #ofUrl}, but a final dot stays. The order of stored nodes goes by this. */
  public static @Nullable String withFinalDot(String name) {
    if (!Urls.isAbsolute(name)) {
      return null;
    }
    int start = name.indexOf(':') + "://".length();
    int end = start;
    int port = -1;
    for (char c;
        end < name.length() && (c = name.charAt(end)) != '/' && c != '?' && c != '#';
        end++) {
      if (c == '@') {
        start = end + 1;
        port = -1;
      } else if (c == ']') {
        port = -1;
      } else if (c == ':') {
        port = end;
      }
    }
    String host = plain(name.substring(start, port < 0 ? end : port));
    return host.isEmpty() ? null : host;
  }

  /** The host of a URL, or of a name such as "example.org/blog" that lacks only the scheme. */
  public static @Nullable String ofAnyName(String name) {
    String host = ofUrl(name);
    if (host != null || name.contains("://") || name.indexOf(' ') >= 0) {
      return host;
    }
    host = ofUrl("http://" + name);
    return host != null && host.indexOf('.') > 0 ? host : null;
  }

  /** Equal for two nodes just when they share a host. A name that is no URL is its own host. */
  public static String identity(String name) {
    String host = ofUrl(name);
    return host == null ? name : "//" + host;
  }

  /** Where the host starts in a URL, or in a name that lacks only the scheme. */
  static int hostStart(String name) {
    return Urls.isAbsolute(name) ? name.indexOf(':') + "://".length() : 0;
  }

  /** Where the host and port end. */
  public static int pathStart(String name) {
    int at = hostStart(name);
    for (char c; at < name.length() && (c = name.charAt(at)) != '/' && c != '?' && c != '#'; ) {
      at++;
    }
    return at;
  }

  private static String plain(String host) {
    String lower = host.toLowerCase(Locale.ROOT);
    return lower.startsWith("www.")
            && !isPublicSuffix(
                lower.substring(
                    4, lower.length() - (lower.length() > 4 && lower.endsWith(".") ? 1 : 0)))
        ? lower.substring(4)
        : lower;
  }

  /**
   * Whether a host is a public suffix, such as gov.uk. The list is slow to load, so it is consulted
   * only for two labels under a country code.
   */
  static boolean isPublicSuffix(String host) {
    int dot = host.indexOf('.');
    if (dot < 0 || host.length() - dot != 3) {
      return dot < 0;
    }
    EffectiveTldFinder.EffectiveTLD suffix = EffectiveTldFinder.getEffectiveTLD(host, true);
    return suffix != null && suffix.getDomain().equals(host);
  }
}
