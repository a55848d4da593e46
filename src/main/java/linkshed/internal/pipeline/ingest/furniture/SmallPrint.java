package linkshed.internal.pipeline.ingest.furniture;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.avro.Outlink;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.text.Lines;

/**
 * Finds the furniture links that endorse nobody: licences, policies, sponsors, credits and share
 * buttons. Other furniture, such as a blogroll, still counts as votes.
 */
final class SmallPrint {
  private static final Pattern NOTICE =
      Pattern.compile("(?iu)©|\\bcopyright (\\(c\\) ?)?\\d{4}|all rights reserved|版权所有");

  /** Every link on a line with such words is small print. */
  private static final Pattern CREDIT =
      Pattern.compile(
          "(?iu)©|copyright|rights reserved|trademark|licensed under|版权|(powered|hosted|designed|generated|built|made|created) (by|with|using|on)|theme\\b|best viewed");

  private static final Pattern HOUSEKEEPING =
      Pattern.compile(
          "(?iu)licen[cs]e|lizenz|privacy|privacidad|datenschutz|confidentialit|cookie|\\bterms\\b|\\blegal\\b|légales|disclaimer|imprint|impressum|accessibility"
              + "|\\bconduct\\b|sponsor|donat|\\bthanks\\b|\\bshare|\\btweet\\b|\\bvalid|\\blog ?in\\b|\\bsign ?(in|up)\\b|webmaster|隐私|备案|ICP");

  private static final Pattern LOCALHOST =
      Pattern.compile("https?://(localhost|127(\\.\\d+){3}|0\\.0\\.0\\.0)[:/]");

  private static final int MAX_CACHED = 100_000;

  /** Caches of matches, since the same furniture recurs on many pages. */
  private final Map<String, Boolean> housekeeping = new HashMap<>();

  private final Map<String, Boolean> credits = new HashMap<>();

  private final Sites owners;

  SmallPrint(Sites owners) {
    this.owners = owners;
  }

  static boolean isNotice(String line) {
    return NOTICE.matcher(line).find();
  }

  /**
   * Marks the small print among the links to other hosts. All other furniture that leads to the
   * same sites is marked too, since those are the site's publisher or platform.
   */
  void mark(List<Outlink> links, Lines text, int[] lines, BitSet foreign, LinkRole[] roles) {
    foreign.stream()
        .filter(link -> isLocalhost(links.get(link).getTarget()))
        .forEach(link -> roles[link] = LinkRole.SMALL_PRINT);
    int[] furniture = foreign.stream().filter(link -> roles[link] == LinkRole.FURNITURE).toArray();
    Set<String> sites = new HashSet<>();
    for (int link : furniture) {
      Outlink outlink = links.get(link);
      boolean credit = lines[link] < text.count() && finds(CREDIT, text.get(lines[link]), credits);
      if (credit
          || finds(CREDIT, outlink.getAnchor(), credits)
          || finds(HOUSEKEEPING, outlink.getAnchor(), housekeeping)) {
        sites.add(owners.of(outlink.getTarget()));
      }
    }
    for (int link : sites.isEmpty() ? new int[0] : furniture) {
      if (sites.contains(owners.of(links.get(link).getTarget()))) {
        roles[link] = LinkRole.SMALL_PRINT;
      }
    }
  }

  /** A link to localhost is a manual's example or an author's slip, and cites nobody. */
  private static boolean isLocalhost(String url) {
    int host = url.indexOf("//") + 2;
    return (url.startsWith("localhost", host)
            || url.startsWith("127.", host)
            || url.startsWith("0.0.0.0", host))
        && LOCALHOST.matcher(url).lookingAt();
  }

  private static boolean finds(Pattern words, String text, Map<String, Boolean> known) {
    if (known.size() > MAX_CACHED) {
      known.clear();
    }
    return known.computeIfAbsent(text, key -> words.matcher(key).find());
  }
}
