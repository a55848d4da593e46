package linkshed.internal.pipeline.topic.focus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import linkshed.internal.data.index.AddressKey;
import linkshed.internal.data.index.ClauseMatcher;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.index.Occurrences;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.math.ranking.FocusedModel;
import linkshed.internal.pipeline.topic.focus.TopicPages.TopicPage;
import linkshed.internal.records.RelevantPage;
import linkshed.internal.records.TopicVote;

/**
 * Reads the pages on a topic, and gathers {@link SiteEvidence} from their links. An owner votes
 * once for a site (Bharat and Henzinger, 1998), and more when the anchor or the words around it
 * hold the query (Chakrabarti and others, 1998).
 */
public final class TopicEvidence {
  /** How many pages of one site are read only because an anchor of theirs holds the query. */
  private static final int ANCHORING_PER_SITE = 10;

  final CrawlIndex index;
  private final FocusedModel model;
  final QueryMatches matches;
  final Voters voters;
  final List<TopicPage> pages;
  final Map<String, SiteEvidence> sites = new TreeMap<>();
  private final Map<String, Float> commonStems;
  private final ClauseMatcher query;
  private final Map<String, Boolean> ownLinksOnTopic = new HashMap<>();
  private final Map<String, String> voterOfUnit = new HashMap<>();

  /** The query must match at least one page. */
  public TopicEvidence(CrawlIndex index, IndexQuery query, QueryMatches matches, FocusedModel model)
      throws IOException {
    this.index = index;
    this.model = model;
    this.matches = matches;
    this.query = new ClauseMatcher(query.wanted());
    String mainSite = Voters.mainSite(index, matches.sites());
    TopicPages read =
        TopicPages.of(index, matches, matches.toRead(!mainSite.isEmpty()), model.neighbours());
    voters = Voters.of(index, mainSite);
    pages = read.pages();
    commonStems = read.commonStems();
    SortedMap<Integer, Double> voting = anchoring(query);
    for (TopicPage page : pages) {
      site(voters.unitOf(page.match().url())).pages.add(page);
      if (page.original().isEmpty()) {
        voting.put(page.match().page(), page.relevance());
      } else {
        voting.remove(page.match().page());
      }
    }
    for (Map.Entry<Integer, Double> page : voting.entrySet()) {
      readLinks(index.page(page.getKey()), page.getValue());
    }
  }

  public Map<String, Float> commonStems() {
    return commonStems;
  }

  /** The best matches, most relevant first. */
  public List<RelevantPage> relevantPages() {
    return pages.stream()
        .map(
            page ->
                new RelevantPage(
                    page.match().page(),
                    page.match().url(),
                    voters.unitOf(page.match().url()),
                    page.relevance(),
                    page.original()))
        .sorted(ScoreOrder.by(RelevantPage::getRelevance, RelevantPage::getUrl))
        .toList();
  }

  /**
   * A blogroll's anchors are no part of any page's text, so pages are also found by their anchors.
   */
  private SortedMap<Integer, Double> anchoring(IndexQuery query) throws IOException {
    int[] found = new Occurrences(index, query.anchoring()).first(100 * QueryMatches.READ_PAGES);
    List<String> urls = index.urls(found);
    SortedMap<Integer, Double> chosen = new TreeMap<>();
    Map<String, Integer> taken = new HashMap<>();
    for (int i = 0; i < found.length && chosen.size() < QueryMatches.READ_PAGES; i++) {
      if (taken.merge(voters.unitOf(urls.get(i)), 1, Integer::sum) <= ANCHORING_PER_SITE) {
        chosen.put(found[i], 0.0);
      }
    }
    return chosen;
  }

  private void readLinks(IndexedPage page, double relevance) {
    String own = voters.unitOf(page.url());
    boolean onMainSite = voters.isOnMainSite(own);
    List<IndexedLink> votes = new ArrayList<>();
    for (IndexedLink link : page.links()) {
      if (link.vote() && (link.foreign() || onMainSite)) {
        if (!index.leftOut().contains(link.target())) {
          votes.add(link);
        }
      } else if (!link.foreign() && !onMainSite && relevance > 0) {
        site(own).ownLinks++;
        site(own).ownLinksOnTopic += namesTopic(link, page) ? 1 : 0;
      }
    }
    String voter = voterOf(own);
    for (IndexedLink link : votes) {
      String target = voters.unitOf(link.target());
      double naming = Math.max(coverage(link.anchor(), page), coverage(page.around(link), page));
      double strength = model.vote(relevance, naming, votes.size());
      if (strength > 0 && !voterOf(target).equals(voter)) {
        site(target)
            .addVote(
                index.nodeMapping().nodeOf(link.target()),
                new TopicVote(voter, page.url(), link.anchor(), strength));
      }
    }
  }

  /** A site repeats its menus on every page, so each link is judged once. */
  private boolean namesTopic(IndexedLink link, IndexedPage page) {
    return ownLinksOnTopic.computeIfAbsent(
        page.language() + link.target() + link.anchor(),
        absent ->
            coverage(
                    link.anchor()
                        + " "
                        + AddressKey.words(link.target().substring(Hosts.pathStart(link.target()))),
                    page)
                == 1);
  }

  private double coverage(String text, IndexedPage page) {
    return matches.bm25().coverage(query.counts(text, page.language()));
  }

  private String voterOf(String unit) {
    return voterOfUnit.computeIfAbsent(unit, voters::voterOf);
  }

  private SiteEvidence site(String unit) {
    return sites.computeIfAbsent(unit, absent -> new SiteEvidence());
  }
}
