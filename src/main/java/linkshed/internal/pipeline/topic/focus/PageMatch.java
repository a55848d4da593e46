package linkshed.internal.pipeline.topic.focus;

import java.util.Comparator;
import linkshed.internal.data.names.ScoreOrder;

/**
 * A page that has some of the query.
 *
 * @param page its number in the index
 */
public record PageMatch(int page, String url, String site, double bm25, double match) {
  static final Comparator<PageMatch> BEST_FIRST = ScoreOrder.by(PageMatch::match, PageMatch::url);
}
