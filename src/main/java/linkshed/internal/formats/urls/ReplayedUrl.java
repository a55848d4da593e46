package linkshed.internal.formats.urls;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL as the Wayback Machine, Archive-It or pywb has rewritten it.
 *
 * @param original canonical
 * @param timestamp the capture's time, in as many digits as were given
 */
public record ReplayedUrl(String original, String timestamp) {
  private static final String STAMP = "((?:19|20)\\d{2,12})(?:[a-z]{2}_)?/";
  private static final Pattern ANY_SERVICE =
      Pattern.compile(
          "(?i)https?://[^/]++/(?:[^/?]++/){0,4}(?=\\d{8})" + STAMP + "(https?(?::|%3A)/.*)");

  /** What follows a listed service: perhaps a short date, and a URL without its scheme. */
  private static final Pattern AFTER_SERVICE = Pattern.compile("(?i)/" + STAMP + "(.+)");

  private static final int MAX_WRAPPINGS = 4;

  /** Parses a canonical URL; null if it is not a replay URL. */
  public static @Nullable ReplayedUrl of(String url, Platforms platforms) {
    ReplayedUrl found = null;
    // Replay URLs nest when one archive has crawled another.
    for (int i = 0; i < MAX_WRAPPINGS; i++) {
      ReplayedUrl inner = unwrap(found == null ? url : found.original, platforms);
      if (inner == null) {
        break;
      }
      found = inner;
    }
    return found;
  }

  /** The original of a replay URL, and any other URL unchanged. */
  public static @Nullable String originalOf(@Nullable String url, Platforms platforms) {
    ReplayedUrl replayed = url == null ? null : of(url, platforms);
    return replayed == null ? url : replayed.original;
  }

  private static @Nullable ReplayedUrl unwrap(String url, Platforms platforms) {
    Matcher parts =
        url.indexOf("/http", "http://".length() + 1) < 0 ? null : ANY_SERVICE.matcher(url);
    if (parts == null || !parts.matches()) {
      AddressRules.Hit service = platforms.addresses(PlatformRule.Kind.REPLAY).best(url);
      parts =
          service == null ? null : AFTER_SERVICE.matcher(url).region(service.end(), url.length());
      if (parts == null || !parts.matches()) {
        return null;
      }
    }
    String rest = parts.group(2).replaceFirst("(?i)^(https?)%3A", "$1:");
    String original = Urls.canonical(rest.matches("(?i)[a-z]+:\\D.*") ? rest : "http://" + rest);
    return original == null ? null : new ReplayedUrl(original, parts.group(1));
  }
}
