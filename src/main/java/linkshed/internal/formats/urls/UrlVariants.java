package linkshed.internal.formats.urls;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** URL normalisation for deduplication: finds the variants that usually are one page. */
public final class UrlVariants {
  /** The variant to show comes first: without tracking, then https, then the shortest. */
  public static final Comparator<String> PREFERRED = Comparator.comparing(UrlVariants::sortKey);

  private static final Pattern INDEX_FILE =
      Pattern.compile("(?i)index\\.(s?html?|php\\d?|aspx?|jsp|cfm|cgi)|default\\.(html?|aspx?)");
  private static final Pattern PATH_SESSION =
      Pattern.compile(
          "(?i);(jsessionid|phpsessid|sessionid|sid)=[^/?;]*|/\\((S\\([a-z0-9]{24}\\)|[a-z0-9]{24})\\)(?=/)");

  /** A short "sid" is as often a story's id, so the ambiguous names need a long token. */
  private static final Pattern TRACKING =
      Pattern.compile(
          "(?i)(utm_\\w+|[fg]b?clid|dclid|msclkid|yclid|igshid|mc_[ce]id|_ga|_gl|_hs(enc|mi)|mkt_tok|ref_src"
              + "|jsessionid|phpsessid|aspsessionid\\w*|cfid|cftoken|oscsid|zenid)(=.*)?|(s|sid|sess|sessid|session|session_?id)=[0-9a-z-]{24,}");

  private UrlVariants() {}

  /**
   * Equal for the variants of one page: without the scheme, "www.", an index file, empty segments,
   * session ids and tracking parameters. A name without a host is its own key.
   */
  public static String key(String name) {
    String host = Hosts.ofAnyName(name);
    if (host == null) {
      return name;
    }
    String url = withoutTracking(name);
    int start = pathStart(url);
    int query = url.indexOf('?', start);
    String path = url.substring(start, query < 0 ? url.length() : query);
    while (path.contains("//")) {
      path = path.replace("//", "/");
    }
    int file = path.lastIndexOf('/') + 1;
    if (file < path.length()
        && "iIdD".indexOf(path.charAt(file)) >= 0
        && INDEX_FILE.matcher(path).region(file, path.length()).matches()) {
      path = path.substring(0, file);
    }
    return host
        + port(url, start)
        + (path.endsWith("/") ? path.substring(0, path.length() - 1) : path)
        + (query < 0 ? "" : url.substring(query));
  }

  /** The URL without session ids and tracking parameters. */
  public static String withoutTracking(String url) {
    String plain =
        url.indexOf(';') < 0 && url.indexOf('(') < 0
            ? url
            : PATH_SESSION.matcher(url).replaceAll("");
    int query = plain.indexOf('?');
    if (query < 0) {
      return plain;
    }
    String kept =
        Stream.of(plain.substring(query + 1).split("&", -1))
            .filter(parameter -> !TRACKING.matcher(parameter).matches())
            .collect(Collectors.joining("&"));
    return plain.substring(0, query) + (kept.isEmpty() ? "" : "?" + kept);
  }

  /** Text that sorts as {@link #PREFERRED} does, and ends with the URL. */
  public static String sortKey(String url) {
    return (withoutTracking(url).length() == url.length() ? "0" : "1")
        + (url.startsWith("https:") ? "0" : "1")
        + HexFormat.of().toHexDigits((short) url.length())
        + url;
  }

  private static int pathStart(String url) {
    int at =
        url.regionMatches(true, 0, "http", 0, 4) && url.contains("://")
            ? url.indexOf("://") + 3
            : 0;
    while (at < url.length() && "/?#".indexOf(url.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  private static String port(String url, int pathStart) {
    int at = pathStart;
    while (at > 0 && Character.isDigit(url.charAt(at - 1))) {
      at--;
    }
    String port =
        at > 0 && at < pathStart && url.charAt(at - 1) == ':'
            ? url.substring(at - 1, pathStart)
            : "";
    return port.equals(":80") || port.equals(":443") ? "" : port;
  }
}
