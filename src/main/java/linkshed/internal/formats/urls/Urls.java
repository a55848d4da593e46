package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import linkshed.internal.formats.bytes.Ascii;
import org.jspecify.annotations.Nullable;
import org.netpreserve.urlcanon.Canonicalizer;
import org.netpreserve.urlcanon.ParsedUrl;

/**
 * Canonicalises http(s) URLs. References resolve as in the WHATWG URL Standard; the fragment, the
 * user and an empty query then go, and {@link PercentEncoding} is made uniform. Only unusual hosts
 * are left to urlcanon, which is too slow to be called for every link.
 */
public final class Urls {
  private Urls() {}

  /** Null for anything but an absolute http(s) URL. */
  public static @Nullable String canonical(String url) {
    return resolve(null, url, UTF_8);
  }

  /**
   * A link's target, or null if that is no http(s) URL.
   *
   * @param base a canonical URL
   * @param charset the page's, in which a browser sends the query
   */
  public static @Nullable String resolve(@Nullable String base, String reference, Charset charset) {
    String link = clean(reference);
    int colon = schemeEnd(link);
    boolean secure = base != null && base.charAt(4) == 's';
    boolean relative = base != null;
    if (colon >= 0) {
      if (!link.regionMatches(true, 0, "https", 0, colon) || colon < 4) {
        return null;
      }
      relative &= secure == (colon == 5);
      secure = colon == 5;
    } else if (base == null) {
      return null;
    }
    int start = colon + 1;
    StringBuilder url = new StringBuilder(link.length() + 64);
    if (base == null || !relative || (isSlash(link, start) && isSlash(link, start + 1))) {
      start = appendOrigin(url, secure, link, start);
      if (start < 0) {
        return null;
      }
    } else if (start == link.length()) {
      return base;
    } else {
      url.append(base, 0, inherited(base, link.charAt(start)));
    }
    int query = link.indexOf('?', start);
    appendPath(
        url, link, isSlash(link, start) ? start + 1 : start, query < 0 ? link.length() : query);
    if (query >= 0 && query + 1 < link.length()) {
      String sent = PercentEncoding.inCharset(link.substring(query + 1), charset);
      PercentEncoding.append(url.append('?'), sent, 0, sent.length());
    }
    return url.toString();
  }

  /** Whether a text starts with http:// or https://. */
  public static boolean isAbsolute(String reference) {
    // Lower case first, as ignoring case is far slower.
    return reference.startsWith("https://")
        || reference.startsWith("http://")
        || reference.regionMatches(true, 0, "http://", 0, 7)
        || reference.regionMatches(true, 0, "https://", 0, 8);
  }

  /** The length of the base's prefix that a reference with this first character keeps. */
  static int inherited(String base, char first) {
    if (first == '/' || first == '\\') {
      return base.indexOf('/', 8) + 1;
    }
    int query = base.indexOf('?');
    int pathEnd = query < 0 ? base.length() : query;
    return first == '?' ? pathEnd : base.lastIndexOf('/', pathEnd - 1) + 1;
  }

  /** Without the fragment, the blanks around it and the line breaks in it. */
  private static String clean(String reference) {
    String link = reference.trim();
    int fragment = link.indexOf('#');
    link = fragment < 0 ? link : link.substring(0, fragment);
    return link.replace("\n", "").replace("\r", "").replace("\t", "");
  }

  private static int schemeEnd(String link) {
    for (int i = 0; i < link.length(); i++) {
      char c = link.charAt(i);
      if (c == ':' && i > 0) {
        return i;
      }
      if (!Ascii.isLetter(c)
          && (i == 0 || !(Ascii.isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        break;
      }
    }
    return -1;
  }

  /** Appends scheme, host, port and "/". Returns where the link's path starts, or -1. */
  private static int appendOrigin(StringBuilder url, boolean secure, String link, int from) {
    int start = from;
    while (isSlash(link, start)) {
      start++;
    }
    int end = start;
    boolean plain = true;
    for (; end < link.length() && !isSlash(link, end) && link.charAt(end) != '?'; end++) {
      char c = link.charAt(end);
      plain &= (c >= 'a' && c <= 'z') || Ascii.isDigit(c) || c == '.' || c == '-';
    }
    url.append(secure ? "https://" : "http://");
    if (plain && end > start && link.charAt(end - 1) >= 'a' && link.charAt(start) != '0') {
      url.append(link, start, end);
    } else if (!appendUnusualHost(url, secure, link.substring(start, end))) {
      return -1;
    }
    url.append('/');
    return end;
  }

  private static boolean appendUnusualHost(StringBuilder url, boolean secure, String authority) {
    String address = authority.substring(authority.lastIndexOf('@') + 1);
    int colon = address.lastIndexOf(':');
    boolean hasPort = colon > address.lastIndexOf(']');
    String host = hasPort ? address.substring(0, colon) : address;
    host = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
    if (host.isEmpty() || host.startsWith(".")) {
      return false;
    }
    int port = secure ? 443 : 80;
    try {
      if (hasPort && colon + 1 < address.length()) {
        port = Integer.parseUnsignedInt(address.substring(colon + 1));
      }
      ParsedUrl parsed = ParsedUrl.parseUrl("http://" + Punycode.keepDeviations(host) + "/");
      Canonicalizer.WHATWG.canonicalize(parsed);
      host = parsed.getHost().toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException e) {
      return false;
    }
    String marks = host.startsWith("[") && host.endsWith("]") ? "[]:." : "-._~";
    if (host.isEmpty()
        || port < 0
        || port > 0xffff
        || !host.chars()
            .allMatch(c -> (c >= 'a' && c <= 'z') || Ascii.isDigit(c) || marks.indexOf(c) >= 0)) {
      return false;
    }
    url.append(host);
    if (port != (secure ? 443 : 80)) {
      url.append(':').append(port);
    }
    return true;
  }

  /** Appends segments to a URL that ends with a slash, resolving "." and "..". */
  private static void appendPath(StringBuilder url, String link, int from, int end) {
    for (int start = from; start < end; ) {
      int stop = start;
      while (stop < end && !isSlash(link, stop)) {
        stop++;
      }
      int mark = url.length();
      PercentEncoding.append(url, link, start, stop);
      int length = url.length() - mark;
      if (length > 0
          && length <= 2
          && url.charAt(mark) == '.'
          && url.charAt(mark + length - 1) == '.') {
        boolean up = length == 2 && url.indexOf("/", 8) < mark - 1;
        url.setLength(up ? url.lastIndexOf("/", mark - 2) + 1 : mark);
      } else if (stop < end) {
        url.append('/');
      }
      start = stop + 1;
    }
  }

  private static boolean isSlash(String link, int at) {
    return at < link.length() && (link.charAt(at) == '/' || link.charAt(at) == '\\');
  }
}
