package linkshed.internal.formats.urls;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.avro.SitePrefix;
import org.jspecify.annotations.Nullable;

/**
 * Maps a page to its site: by the user's prefixes, or else to one owner's part of a shared host
 * (github.com/ann, example.edu/~ann), or else to its host. A site that the user did not name is
 * called by the {@link UrlVariants#prefixKey} of its entry page.
 */
public final class Sites {

  private static final Pattern TILDE = Pattern.compile("(?:/[^/?~]+){0,2}/~[^/?]+|/@[^/?]+");

  /** Only on academic hosts is /people/ann a site. Elsewhere it is a profile page. */
  private static final Pattern ACADEMIC_HOST =
      Pattern.compile(".*\\.(edu|(ac|edu)\\.[a-z]{2})|(.*[.-])?cs\\..*\\..*");

  private static final Pattern ACADEMIC_HOME =
      Pattern.compile(
          "(?i)(?:/[^/?]+){0,2}/(?:homes?|users?|people|u|staff|faculty|grads|students)(?:/(?:staff|faculty|grads|students))?+/[^/?.]+(?=/|$)");

  private final Platforms platforms;
  private final AddressRules accounts;

  private final Map<String, String> byPrefix = new HashMap<>();

  /** The shortest prefix of each of the user's sites, where its entry page is. */
  private final Map<String, String> entries = new HashMap<>();

  public Sites(Platforms platforms, List<SitePrefix> prefixes) {
    this.platforms = platforms;
    accounts = platforms.addresses(PlatformRule.Kind.ACCOUNT);
    for (SitePrefix row : prefixes) {
      byPrefix.put(row.getPrefix(), row.getSite());
      entries.merge(
          row.getSite(),
          row.getPrefix(),
          (first, other) -> depth(other) < depth(first) ? other : first);
    }
  }

  public Platforms platforms() {
    return platforms;
  }

  /** A name without a host is its own site. */
  public String of(String name) {
    String host = entries.containsKey(name) ? null : Hosts.ofAnyName(name);
    if (host == null) {
      return name;
    }
    String listed = listed(name);
    String site = listed != null ? listed : owned(host, name);
    return site != null ? site : host;
  }

  /** As {@link #of}, but a mobile, AMP or country host is one site with its main host. */
  public String acrossHosts(String name) {
    String listed = entries.containsKey(name) ? name : listed(name);
    return listed != null ? listed : of(platforms.variants().mainAddress(name));
  }

  /**
   * A node's site, unless that is simply its host. Only the user's prefixes apply to a name that is
   * no URL.
   */
  public @Nullable String beyondHost(String name) {
    String listed = listed(name);
    String host = listed == null ? Hosts.ofUrl(name) : null;
    return host == null ? listed : owned(host, name);
  }

  private @Nullable String listed(String name) {
    if (byPrefix.isEmpty()) {
      return null;
    }
    // A prefix ends where a segment does, so "/ann" does not take in "/anna".
    String key = platforms.variants().prefixKey(name);
    for (int end = key.length(); end > 0; end--) {
      String site =
          end == key.length() || "/?&:".indexOf(key.charAt(end)) >= 0
              ? byPrefix.get(key.substring(0, end))
              : null;
      if (site != null) {
        return site;
      }
    }
    return null;
  }

  /**
   * Who runs a site: its registered domain. An account on a shared host, a host on a campus and a
   * site that the user named are their own owners.
   */
  public String ownerOf(String site) {
    boolean isHost =
        site.indexOf('.') > 0 && site.equals(Hosts.ofAnyName(site)) && !entries.containsKey(site);
    return isHost && !ACADEMIC_HOST.matcher(site).matches() ? Domains.of(site, platforms) : site;
  }

  /** Whether a URL is some spelling of a site's entry page. */
  public boolean isEntry(String url, String site) {
    String entry = entries.getOrDefault(site, site);
    return platforms.variants().prefixKey(url).equals(entry)
        || platforms.variants().key(url).equals(entry);
  }

  /** How many segments lie between a key's host and its end. A query counts as one. */
  public static int depth(String key) {
    return (int) key.chars().filter(c -> c == '/' || c == '?').count();
  }

  /** The part of a shared host that a page lies in; null if the host is not shared. */
  private @Nullable String owned(String host, String name) {
    int start = Hosts.pathStart(name);
    if (start + 1 >= name.length()) {
      return null;
    }
    String main = platforms.variants().mainAddress(name);
    AddressRules.Hit account = accounts.best(main);
    if (account != null) {
      return Hosts.ofAnyName(main)
          + main.substring(Hosts.pathStart(main), account.end()).toLowerCase(Locale.ROOT);
    }
    String part =
        name.indexOf('~', start) > 0 || name.startsWith("/@", start)
            ? match(TILDE, name, start)
            : "";
    if (part.isEmpty()
        && (host.contains(".edu") || host.contains(".ac.") || host.contains("cs."))
        && ACADEMIC_HOST.matcher(host).matches()) {
      part = match(ACADEMIC_HOME, name, start);
    }
    if (part.isEmpty()) {
      return null;
    }
    return Hosts.ofAnyName(main) + part;
  }

  private static String match(Pattern pattern, String name, int start) {
    Matcher matcher = pattern.matcher(name).region(start, name.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }
}
