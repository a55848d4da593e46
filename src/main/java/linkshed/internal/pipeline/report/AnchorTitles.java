package linkshed.internal.pipeline.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import linkshed.avro.AnchorCount;
import linkshed.avro.Outlink;

/** Gives an untitled page, such as one never captured, its commonest anchor text as a title. */
final class AnchorTitles {
  /** The distinct texts kept for each page. A common one is almost surely among the first 50. */
  private static final int WORDINGS = 50;

  private static final int MAX_CHARS = 120;

  /** A URL, or generic words such as "click here". */
  private static final Pattern GENERIC =
      Pattern.compile(
          "(?i).*(://|www\\.).*|[^\\p{L}]*(\\b(back|click|go|here|home|homepage|link|more|my|next|our|page|previous|read|site|the|this|to|top|web|website)\\b[^\\p{L}]*)*");

  private final Map<String, Map<String, Long>> counts = new TreeMap<>();

  /** Counts one link, unless its text is generic or its target has too many texts already. */
  void sample(Outlink link) {
    String text = link.getAnchor();
    Map<String, Long> wordings = counts.computeIfAbsent(link.getTarget(), page -> new TreeMap<>());
    if (wordings.containsKey(text) || (wordings.size() < WORDINGS && isDescriptive(text))) {
      wordings.merge(text, 1L, Long::sum);
    }
  }

  List<AnchorCount> records() {
    List<AnchorCount> records = new ArrayList<>();
    counts.forEach(
        (page, wordings) ->
            wordings.forEach((text, count) -> records.add(new AnchorCount(page, text, count))));
    return records;
  }

  void add(AnchorCount record) {
    counts
        .computeIfAbsent(record.getPage(), page -> new TreeMap<>())
        .merge(record.getText(), record.getCount(), Long::sum);
  }

  /** The commonest wording, and the longest of equals; empty if there is none. */
  String best(String page) {
    return counts.getOrDefault(page, Map.of()).entrySet().stream()
        .max(
            Map.Entry.<String, Long>comparingByValue()
                .thenComparing(wording -> wording.getKey().length()))
        .map(Map.Entry::getKey)
        .orElse("");
  }

  static boolean isDescriptive(String anchor) {
    return anchor.length() <= MAX_CHARS && !GENERIC.matcher(anchor).matches();
  }
}
