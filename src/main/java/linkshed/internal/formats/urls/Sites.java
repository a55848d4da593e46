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
 * called by the {@link UrlVariants#key} of its entry page.
 */
public final class Sites {
  public static final Sites AUTOMATIC = new Sites(List.of());

  private static final Pattern TILDE = Pattern.compile("(?:/[^/?~]+){0,2}/~[^/?]+|/@[^/?]+");

  /** Only on academic hosts is /people/ann a site. Elsewhere it is a profile page. */
  private static final Pattern ACADEMIC_HOST =
      Pattern.compile(".*\\.(edu|(ac|edu)\\.[a-z]{2})|(.*[.-])?cs\\..*\\..*");

  private static final Pattern ACADEMIC_HOME =
      Pattern.compile(
          "(?i)(?:/[^/?]+){0,2}/(?:homes?|users?|people|u|staff|faculty|grads|students)(?:/(?:staff|faculty|grads|students))?+/[^/?.]+(?=/|$)");

  private static final Pattern FIRST_SEGMENT = Pattern.compile("/[^/?]+");
  private static final Map<String, Pattern> SHARED_HOSTS = sharedHosts();

  private final Map<String, String> byPrefix = new HashMap<>();

  /** The shortest prefix of each of the user's sites, where its entry page is. */
  private final Map<String, String> entries = new HashMap<>();

  public Sites(List<SitePrefix> prefixes) {
    for (SitePrefix row : prefixes) {
      byPrefix.put(row.getPrefix(), row.getSite());
      entries.merge(
          row.getSite(),
          row.getPrefix(),
          (first, other) -> depth(other) < depth(first) ? other : first);
    }
  }

  /** A name without a host is its own site. */
  public String of(String name) {
    String host = entries.containsKey(name) ? null : Hosts.ofAnyName(name);
    if (host == null) {
      return name;
    }
    String listed = listed(name);
    return listed != null ? listed : host + owner(host, name);
  }

  /**
   * A node's site, unless that is simply its host. Only the user's prefixes apply to a name that is
   * no URL.
   */
  public @Nullable String beyondHost(String name) {
    String listed = listed(name);
    String host = listed == null ? Hosts.ofUrl(name) : null;
    if (host == null) {
      return listed;
    }
    String owner = owner(host, name);
    return owner.isEmpty() ? null : host + owner;
  }

  private @Nullable String listed(String name) {
    if (byPrefix.isEmpty()) {
      return null;
    }
    // A prefix ends where a segment does, so "/ann" does not take in "/anna".
    String key = UrlVariants.key(name);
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

  /** Whether a URL is some spelling of a site's entry page. */
  public boolean isEntry(String url, String site) {
    return UrlVariants.key(url).equals(entries.getOrDefault(site, site));
  }

  /** How many segments lie between a key's host and its end. A query counts as one. */
  public static int depth(String key) {
    return (int) key.chars().filter(c -> c == '/' || c == '?').count();
  }

  private static String owner(String host, String name) {
    int start = name.indexOf('/', name.indexOf("://") + 3);
    if (start < 0) {
      return "";
    }
    Pattern owned = SHARED_HOSTS.get(host);
    String part = owned == null ? "" : match(owned, name, start).toLowerCase(Locale.ROOT);
    if (part.isEmpty() && (name.indexOf('~', start) > 0 || name.startsWith("/@", start))) {
      part = match(TILDE, name, start);
    }
    boolean academic =
        part.isEmpty()
            && (host.contains(".edu") || host.contains(".ac.") || host.contains("cs."))
            && ACADEMIC_HOST.matcher(host).matches();
    return academic ? match(ACADEMIC_HOME, name, start) : part;
  }

  private static String match(Pattern pattern, String name, int start) {
    Matcher matcher = pattern.matcher(name).region(start, name.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private static Map<String, Pattern> sharedHosts() {
    Map<String, Pattern> hosts = new HashMap<>();
    for (String host :
        ("github.com gitlab.com bitbucket.org codeberg.org gitee.com huggingface.co twitter.com x.com facebook.com"
                + " instagram.com medium.com dev.to note.com qiita.com ameblo.jp blog.livedoor.jp d.hatena.ne.jp blog.naver.com blog.csdn.net"
                + " cnblogs.com blog.sina.com.cn members.aol.com hometown.aol.com members.tripod.com myspace.com")
            .split(" ", 0)) {
      hosts.put(host, FIRST_SEGMENT);
    }
    Map.ofEntries(
            entry("sites.google.com", "site|view"),
            entry("code.google.com", "p"),
            entry("sourceforge.net", "projects|p"),
            entry("youtube.com", "user|c|channel"),
            entry("linkedin.com", "in|company"),
            entry("reddit.com", "r"),
            entry("flickr.com", "photos"),
            entry("angelfire.com", "[^/?]+"))
        .forEach((host, folder) -> hosts.put(host, Pattern.compile("/(?:" + folder + ")/[^/?]+")));
    hosts.put("geocities.com", Pattern.compile("(?:/[A-Za-z]+){1,2}/\\d{4}|/[^/?]+"));
    return hosts;
  }
}
