package linkshed.internal.formats.archive;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads nofollow from robots meta tags, X-Robots-Tag headers and rel attributes. */
final class RobotsDirectives {
  private static final Pattern CRAWLER =
      Pattern.compile("\\s*(?!max-|unavailable_after)([a-z*][\\w-]*+)\\s*:(.*)");
  private static final Set<String> PAGE_TOKENS = Set.of("nofollow", "none");
  private static final Set<String> LINK_TOKENS = Set.of("nofollow", "ugc", "sponsored");

  private RobotsDirectives() {}

  static boolean isNofollowPage(String metaContent, HeaderFields http) {
    return hasToken(metaContent, PAGE_TOKENS)
        || http.each("X-Robots-Tag").stream().anyMatch(RobotsDirectives::isNofollowForAll);
  }

  static boolean isNofollowLink(String rel) {
    return hasToken(rel, LINK_TOKENS);
  }

  /** Directives after a prefix such as "googlebot:" apply to that crawler alone. */
  private static boolean isNofollowForAll(String header) {
    boolean forAll = true;
    for (String directive : header.toLowerCase(Locale.ROOT).split(",", 0)) {
      Matcher addressed = CRAWLER.matcher(directive);
      boolean named = addressed.matches();
      forAll = named ? addressed.group(1).equals("*") : forAll;
      if (forAll && hasToken(named ? addressed.group(2) : directive, PAGE_TOKENS)) {
        return true;
      }
    }
    return false;
  }

  /** The token must stand alone, and not as the value in "max-image-preview: none". */
  private static boolean hasToken(String list, Set<String> tokens) {
    String lower = list.toLowerCase(Locale.ROOT);
    return !lower.isEmpty()
        && tokens.stream().anyMatch(lower::contains)
        && Stream.of(lower.replaceAll(":\\s+", ":").split("[\\s,;]+", 0))
            .anyMatch(tokens::contains);
  }
}
