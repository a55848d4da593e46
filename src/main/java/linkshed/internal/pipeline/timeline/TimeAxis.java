package linkshed.internal.pipeline.timeline;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.formats.input.Cadence;

/**
 * A timeline's periods. Elsewhere in this package a period is its index among those with results.
 *
 * @param numbers of the periods with results, ascending
 * @param refusals why some others, by number, have none
 */
record TimeAxis(Cadence cadence, List<Integer> numbers, SortedMap<Integer, String> refusals) {
  int count() {
    return numbers.size();
  }

  String name(int period) {
    return cadence.name(numbers.get(period));
  }

  /** Every number from the first period to the last, gaps included. */
  int[] span() {
    IntSummaryStatistics all =
        Stream.concat(numbers.stream(), refusals.keySet().stream())
            .mapToInt(Integer::intValue)
            .summaryStatistics();
    return IntStream.rangeClosed(all.getMin(), all.getMax()).toArray();
  }

  /** The cause, without the advice that was meant for a single run. */
  String whyEmpty(int number) {
    String refusal = refusals.getOrDefault(number, "nothing was captured");
    return refusal.contains("; ") ? refusal.substring(0, refusal.lastIndexOf("; ")) : refusal;
  }

  /** As in "2007", or "2007 to 2009". */
  String stretch(int first, int last) {
    return name(first) + (first == last ? "" : " to " + name(last));
  }
}
