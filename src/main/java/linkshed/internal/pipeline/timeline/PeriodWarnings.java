package linkshed.internal.pipeline.timeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The periods' warnings. Those that differ only in their figures are merged. */
final class PeriodWarnings {
  private static final int NAMED = 3;

  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, List<String>> periods = new HashMap<>();

  void add(String period, String warning) {
    String kind = warning.replaceAll("\\d[\\d,.]*|s\\b", "");
    texts.putIfAbsent(kind, warning);
    periods.computeIfAbsent(kind, absent -> new ArrayList<>()).add(period);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    texts.forEach(
        (kind, text) -> {
          List<String> names = Objects.requireNonNull(periods.get(kind));
          lines.add(
              String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                  + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "")
                  + ": "
                  + text);
        });
    return lines;
  }
}
