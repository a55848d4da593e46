package linkshed.internal.formats.urls;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one kind in the platforms file. They are filed under a label of their host, so that
 * a URL on no known platform costs a hash look-up for each label, and no allocation.
 */
final class AddressRules {
  /** A rule that fits a URL. The word is what followed the pattern on its line, or empty. */
  record Hit(String word, int end, List<String> stars) {}

  private record Rule(AddressPattern pattern, String word) {}

  private final Int2ObjectMap<List<Rule>> byLabel = new Int2ObjectOpenHashMap<>();
  private final List<Rule> onAnyHost = new ArrayList<>();

  void add(AddressPattern pattern, String word) {
    pattern
        .label()
        .map(label -> byLabel.computeIfAbsent(label.hashCode(), hash -> new ArrayList<>()))
        .orElse(onAnyHost)
        .add(new Rule(pattern, word));
  }

  /** The rule that takes in most of the URL. Of equals it is the last, and so the user's. */
  @Nullable Hit best(String url) {
    List<Hit> hits = all(url, true);
    return hits.isEmpty() ? null : hits.get(0);
  }

  /** All rules that fit, the best first. Those that name no host are tried only if asked for. */
  List<Hit> all(String url, boolean anyHost) {
    List<Hit> hits = anyHost ? addHits(onAnyHost, url, List.of()) : List.of();
    int hash = 0;
    for (int at = Hosts.hostStart(url); at < url.length() && url.charAt(at) != '/'; at++) {
      char c = url.charAt(at);
      if (c == '.') {
        hits = addHits(byLabel.getOrDefault(hash, List.of()), url, hits);
        hash = 0;
      } else {
        hash = 31 * hash + (c >= 'a' && c <= 'z' ? c : Character.toLowerCase(c));
      }
    }
    if (hits.size() > 1) {
      hits.sort(Comparator.comparingInt(hit -> -hit.end));
    }
    return hits;
  }

  private static List<Hit> addHits(List<Rule> rules, String url, List<Hit> earlier) {
    String host = rules.isEmpty() ? null : Hosts.ofAnyName(url);
    List<Hit> hits = earlier;
    for (int i = 0; host != null && i < rules.size(); i++) {
      AddressPattern.Match match = rules.get(i).pattern.match(host, url);
      if (match != null) {
        hits = hits.isEmpty() ? new ArrayList<>() : hits;
        hits.add(0, new Hit(rules.get(i).word, match.end(), match.stars()));
      }
    }
    return hits;
  }
}
