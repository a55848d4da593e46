package linkshed.internal.tools.search;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.math.selection.TopK;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.jspecify.annotations.Nullable;

/**
 * Boosts each match's text score by its authority, and keeps each community's count and top hits.
 */
final class GroupingCollector implements Collector {
  record Match(int document, long node, double score) {}

  private static final Comparator<Match> BEST_FIRST =
      Comparator.comparingDouble(Match::score).reversed().thenComparingInt(Match::document);

  /** A community's matches. Community 0 stands for the pages in no community. */
  static final class CommunityMatches {
    final int community;
    int count;
    private final TopK<Match> best;

    private CommunityMatches(int community, int hits) {
      this.community = community;
      best = new TopK<>(hits, BEST_FIRST);
    }

    List<Match> best() {
      return best.inOrder();
    }
  }

  private final CommunityCatalogue catalogue;
  private final AuthorityScores authorities;
  private final double authorityWeight;
  private final int hits;
  private final Map<Integer, CommunityMatches> byCommunity = new HashMap<>();

  GroupingCollector(
      CommunityCatalogue catalogue, AuthorityScores authorities, double authorityWeight, int hits) {
    this.catalogue = catalogue;
    this.authorities = authorities;
    this.authorityWeight = authorityWeight;
    this.hits = hits;
  }

  /** Ordered by their best match, with the pages outside every community last. */
  List<CommunityMatches> groups() {
    return byCommunity.values().stream()
        .sorted(
            Comparator.<CommunityMatches, Boolean>comparing(group -> group.community == 0)
                .thenComparing(group -> group.best().get(0), BEST_FIRST))
        .toList();
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.COMPLETE;
  }

  @Override
  public LeafCollector getLeafCollector(LeafReaderContext leaf) throws IOException {
    NumericDocValues nodes = DocValues.getNumeric(leaf.reader(), PageIndex.NODE);
    return new LeafCollector() {
      private @Nullable Scorable scorer;

      @Override
      public void setScorer(Scorable scorer) {
        this.scorer = scorer;
      }

      @Override
      public void collect(int document) throws IOException {
        nodes.advanceExact(document);
        add(leaf.docBase + document, nodes.longValue(), Objects.requireNonNull(scorer).score());
      }
    };
  }

  private void add(int document, long node, float textScore) {
    CommunityMatches group =
        byCommunity.computeIfAbsent(
            catalogue.home(catalogue.memberships().of(node)),
            home -> new CommunityMatches(home, hits));
    group.count++;
    group.best.offer(
        new Match(document, node, textScore * (1 + authorityWeight * authorities.boost(node))));
  }
}
