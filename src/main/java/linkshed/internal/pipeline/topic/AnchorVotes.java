package linkshed.internal.pipeline.topic;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import linkshed.internal.data.index.ClauseMatcher;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.relevance.Bm25;

/**
 * The votes that pages on the topic give by their links. A site votes once for a target (Bharat and
 * Henzinger, 1998), and more when the anchor or the words around it hold the query (Chakrabarti and
 * others, 1998).
 */
final class AnchorVotes {
  private static final double SITE_SHARE = 0.3;
  private static final double ANCHOR_VOTE = 1.5;
  private static final double CONTEXT_VOTE = 1.1;

  /** A link from a page with more links than this counts for less. */
  private static final int SHORT_LIST = 20;

  /** One site's vote for a target, by the best of its pages. */
  record Vote(String voter, String page, double link, double words, double anchor) {
    static final Comparator<Vote> STRONGEST_FIRST =
        ScoreOrder.by(vote -> vote.link + vote.words, Vote::page);

    private Vote with(Vote other) {
      return new Vote(
          voter,
          STRONGEST_FIRST.compare(this, other) <= 0 ? page : other.page,
          Math.max(link, other.link),
          Math.max(words, other.words),
          Math.max(anchor, other.anchor));
    }
  }

  private final Voters voters;
  private final Bm25 bm25;
  private final ClauseMatcher query;
  private final Map<String, Map<String, Vote>> byTarget = new HashMap<>();

  AnchorVotes(Voters voters, IndexQuery query, Bm25 bm25) {
    this.voters = voters;
    this.bm25 = bm25;
    this.query = new ClauseMatcher(query.wanted());
  }

  /** Takes a page's match and its site's devotion, both from 0 to 1. */
  void add(IndexedPage page, double match, double devotion) {
    NodeMapping nodeMapping = voters.nodeMapping();
    String voter = voters.of(page.url());
    boolean alone = nodeMapping.siteOf(page.url()).equals(voters.mainSite());
    List<IndexedLink> links =
        page.votes().stream()
            .filter(link -> link.foreign() || (alone && !link.target().equals(page.url())))
            .toList();
    double standing =
        (1 - SITE_SHARE) * match * match * match
            + SITE_SHARE * devotion * devotion * Math.max(match, SITE_SHARE);
    double each = standing / StrictMath.pow(1 + (double) links.size() / SHORT_LIST, 0.2);
    for (IndexedLink link : links) {
      double anchor = held(link.anchor(), page.language());
      double words =
          Math.max(ANCHOR_VOTE * anchor, CONTEXT_VOTE * held(page.around(link), page.language()));
      byTarget
          .computeIfAbsent(nodeMapping.nodeOf(link.target()), target -> new TreeMap<>())
          .merge(
              voter,
              new Vote(voter, nodeMapping.nodeOf(page.url()), each, words, anchor),
              Vote::with);
    }
  }

  Set<String> targets() {
    return byTarget.keySet();
  }

  Collection<Vote> votesFor(String target) {
    return byTarget.getOrDefault(target, Map.of()).values();
  }

  /** A text's coverage of the query, to the fourth power: near 0 unless it has nearly all of it. */
  private double held(String text, String language) {
    double share = bm25.coverage(query.counts(text, language));
    return share * share * share * share;
  }
}
