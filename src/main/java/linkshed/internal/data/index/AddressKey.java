package linkshed.internal.data.index;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Urls;

/**
 * A URL with its host reversed, as in "org.example.blog./2009/may/". All that lies under a host,
 * its subdomains included, or under a folder then shares a prefix.
 */
public final class AddressKey {
  /** Enough for any folder that a person would type, and within Lucene's limit for a term. */
  private static final int MAX_PATH = 500;

  private static final Pattern SCHEME_OR_PUNCTUATION =
      Pattern.compile("^https?://(www\\.)?|\\p{Punct}+");

  private AddressKey() {}

  /** Empty for a name without a host. */
  static String of(String name) {
    String host = Hosts.ofAnyName(name);
    if (host == null) {
      return "";
    }
    StringBuilder key = new StringBuilder();
    for (int end = host.length(); end > 0; ) {
      int dot = host.lastIndexOf('.', end - 1);
      key.append(host, dot + 1, end).append('.');
      end = dot;
    }
    int slash = name.indexOf('/', name.contains("://") ? name.indexOf("://") + 3 : 0);
    String path = slash < 0 ? "" : name.substring(slash, Math.min(name.length(), slash + MAX_PATH));
    key.append(path.toLowerCase(Locale.ROOT).replace('?', '/'));
    return key.append(path.endsWith("/") ? "" : "/").toString();
  }

  /** What the keys at or under a typed host or folder start with; nothing if it is no address. */
  public static Optional<String> prefix(String typed) {
    String url =
        Urls.canonical(
            typed.contains("://") ? typed : "http://" + typed.replaceFirst("^\\*?\\.", ""));
    String key = url == null ? "" : of(url);
    return Optional.of(key.indexOf('/') == key.length() - 1 ? key.replace("/", "") : key)
        .filter(prefix -> !prefix.isEmpty());
  }

  /** A URL with spaces in place of its scheme and punctuation. */
  public static String words(String url) {
    return SCHEME_OR_PUNCTUATION.matcher(url).replaceAll(" ");
  }
}
