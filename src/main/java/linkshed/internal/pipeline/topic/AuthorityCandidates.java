package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.index.Occurrences;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.records.AuthorityCandidate;

/**
 * Gathers the nodes that may be authorities: sites devoted to the query, its best pages, and what
 * those pages cite.
 */
final class AuthorityCandidates {
  /** How many pages are read for their links, and the most candidates of any one kind. */
  private static final int LIMIT = 1000;

  private static final int PAGES_PER_SITE = 60;
  private static final int CITERS = 10;

  /** The share of its match that a page keeps when it does not represent its site. */
  private static final double LONE_PAGE = 0.3;

  /**
   * One site's link is often a sponsor's or its own account elsewhere, so the strongest vote counts
   * less.
   */
  private static final double FIRST_LINK = 0.2;

  private static final double FIRST_WORDS = 0.5;

  private final CrawlIndex index;
  private final Voters voters;
  private final AnchorVotes anchorVotes;
  private final Map<String, AuthorityCandidate> candidates = new TreeMap<>();

  private AuthorityCandidates(CrawlIndex index, Voters voters, AnchorVotes anchorVotes) {
    this.index = index;
    this.voters = voters;
    this.anchorVotes = anchorVotes;
  }

  /** The query must match at least one page. */
  static Collection<AuthorityCandidate> find(
      CrawlIndex index, Voters voters, IndexQuery query, QueryMatches matches, DevotedSites sites)
      throws IOException {
    AuthorityCandidates found =
        new AuthorityCandidates(index, voters, new AnchorVotes(voters, query, matches.bm25()));
    double fullMatch = matches.bestByMatch().get(0).match();
    List<PageMatch> best = spread(matches.bestByMatch());
    found.collectVotes(best, fullMatch, query, sites);
    found.addCited();
    for (PageMatch page : best.subList(0, Math.min(best.size(), LIMIT / 5))) {
      found
          .candidate(index.nodeMapping().nodeOf(page.url()))
          .setDevotion(LONE_PAGE * page.match() / fullMatch);
    }
    for (DevotedSites.Site site : sites.all().stream().limit(LIMIT / 2).toList()) {
      AuthorityCandidate candidate = found.candidate(sites.shownBy(site));
      candidate.setDevotion(site.devotion());
      candidate.setMass(site.matches().mass(fullMatch));
    }
    return found.candidates.values();
  }

  /** The best pages, but not all from one large site. */
  private static List<PageMatch> spread(List<PageMatch> best) {
    Map<String, Integer> taken = new HashMap<>();
    return best.stream()
        .filter(page -> taken.merge(page.voter(), 1, Integer::sum) <= PAGES_PER_SITE)
        .limit(LIMIT)
        .toList();
  }

  /**
   * A blogroll's anchors are no part of any page's text, so pages are also found by their anchors.
   */
  private void collectVotes(
      List<PageMatch> best, double fullMatch, IndexQuery query, DevotedSites sites)
      throws IOException {
    SortedMap<Integer, Double> pages = new TreeMap<>();
    best.forEach(page -> pages.put(page.page(), page.match() / fullMatch));
    int[] anchoring = new Occurrences(index, query.anchoring()).first(100 * LIMIT);
    List<String> urls = index.urls(anchoring);
    Map<String, Integer> taken = new HashMap<>();
    for (int i = 0; i < anchoring.length && pages.size() < 2 * LIMIT; i++) {
      if (taken.merge(voters.of(urls.get(i)), 1, Integer::sum) <= CITERS) {
        pages.putIfAbsent(anchoring[i], 0.0);
      }
    }
    for (Map.Entry<Integer, Double> next : pages.entrySet()) {
      IndexedPage page = index.page(next.getKey());
      anchorVotes.add(page, next.getValue(), sites.devotion(voters.of(page.url())));
    }
  }

  private void addCited() throws IOException {
    record Cited(String node, double votes) {}
    TopK<Cited> most = new TopK<>(LIMIT, ScoreOrder.by(Cited::votes, Cited::node));
    for (String target : anchorVotes.targets()) {
      Collection<AnchorVotes.Vote> votes = anchorVotes.votesFor(target);
      most.offer(
          new Cited(
              target,
              total(votes, AnchorVotes.Vote::link, FIRST_LINK)
                  + total(votes, AnchorVotes.Vote::words, FIRST_WORDS)));
    }
    for (Cited cited : most.inOrder()) {
      candidate(cited.node);
    }
  }

  private AuthorityCandidate candidate(String node) throws IOException {
    AuthorityCandidate known = candidates.get(node);
    if (known != null) {
      return known;
    }
    NodeMapping nodeMapping = index.nodeMapping();
    String site = voters.of(node);
    boolean entry =
        nodeMapping.level() != Level.PAGE
            || site.equals(node)
            || nodeMapping.sites().isEntry(node, site);
    int citing = voters.citing(index, node);
    int[] citingSite = {0};
    if (entry) {
      index.forEachSiteCiter(site, (citer, pageCount, pages) -> citingSite[0]++);
    }
    Collection<AnchorVotes.Vote> votes = anchorVotes.votesFor(node);
    boolean captured = index.pagesOf(node, 1).length > 0;
    AuthorityCandidate candidate =
        new AuthorityCandidate(
            node,
            site,
            0.0,
            0.0,
            index.siteSize(site),
            captured,
            captured && nodeMapping.siteOf(node).equals(voters.mainSite()),
            !entry,
            total(votes, AnchorVotes.Vote::link, FIRST_LINK),
            total(votes, AnchorVotes.Vote::words, FIRST_WORDS),
            total(votes, AnchorVotes.Vote::anchor, 1),
            citing,
            Math.max(citing, citingSite[0]),
            votes.stream()
                .sorted(AnchorVotes.Vote.STRONGEST_FIRST)
                .limit(CITERS)
                .map(AnchorVotes.Vote::page)
                .toList(),
            votes.size() == 1 ? votes.iterator().next().voter() : "");
    candidates.put(node, candidate);
    return candidate;
  }

  private static double total(
      Collection<AnchorVotes.Vote> votes,
      ToDoubleFunction<AnchorVotes.Vote> part,
      double firstShare) {
    double sum = 0;
    double strongest = 0;
    for (AnchorVotes.Vote vote : votes) {
      sum += part.applyAsDouble(vote);
      strongest = Math.max(strongest, part.applyAsDouble(vote));
    }
    return sum - (1 - firstShare) * strongest;
  }
}
