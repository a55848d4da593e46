package linkshed.internal.pipeline.topic.focus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.ranking.FocusedModel;
import linkshed.internal.pipeline.topic.focus.TopicPages.TopicPage;
import linkshed.internal.records.AuthorityCandidate;

/**
 * Turns a topic's evidence into the focused ranker's priors.
 *
 * <ol>
 *   <li>Score each site by the {@link FocusedModel}, and give that score to the page that shows it
 *       best.
 *   <li>Score the site's other pages by their own text and votes.
 *   <li>Discount each further page of a site, and each further site that rests on the same one
 *       voter.
 * </ol>
 */
public final class Priors {
  private static final int MAX_CANDIDATES = 2000;
  private static final int KEPT_VOTES = 10;

  private static final Comparator<AuthorityCandidate> BEST_FIRST =
      ScoreOrder.by(TopicOutput::prior, AuthorityCandidate::getNode);

  private final TopicEvidence topic;
  private final FocusedModel model;
  private final CrawlIndex index;

  private Priors(TopicEvidence topic, FocusedModel model) {
    this.topic = topic;
    this.model = model;
    index = topic.index;
  }

  /** The nodes that may be authorities, best first. */
  public static List<AuthorityCandidate> of(TopicEvidence topic, FocusedModel model)
      throws IOException {
    Priors priors = new Priors(topic, model);
    List<AuthorityCandidate> candidates = new ArrayList<>();
    for (Map.Entry<String, SiteEvidence> site : topic.sites.entrySet()) {
      candidates.addAll(priors.candidates(site.getKey(), site.getValue()));
    }
    candidates.sort(BEST_FIRST);
    Map<String, Integer> picks = new HashMap<>();
    for (AuthorityCandidate candidate : candidates) {
      if (candidate.getVoters() == 1 && candidate.getFromVotes() > candidate.getFromText()) {
        int earlier = picks.merge(candidate.getVotes().get(0).getVoter(), 1, Integer::sum) - 1;
        candidate.setFromVotes(
            candidate.getFromVotes() * StrictMath.pow(model.repeatShare(), earlier));
      }
    }
    return candidates.stream().sorted(BEST_FIRST).limit(MAX_CANDIDATES).toList();
  }

  private List<AuthorityCandidate> candidates(String site, SiteEvidence evidence)
      throws IOException {
    int citers = topic.voters.citing(index, site);
    boolean isPage = topic.voters.isOnMainSite(site);
    int size = isPage || evidence.pages.isEmpty() ? evidence.pages.size() : index.siteSize(site);
    double devotion = size == 0 ? 0 : devotion(site, size, evidence);
    AuthorityCandidate whole = candidate(site, site, devotion, citers, evidence.votes);
    if (isPage || index.nodeMapping().level() != Level.PAGE) {
      return List.of(whole);
    }
    List<AuthorityCandidate> pages = pagesOf(site, size, citers, evidence);
    if (size > 1 && whole.getFromText() >= whole.getFromVotes() && !hasLonePage(evidence)) {
      whole.setNode(entryPage(site));
    } else if (pages.isEmpty()) {
      return List.of();
    } else {
      // Where each voter cites another page, no one of those shows the site.
      boolean scattered =
          whole.getFromVotes() > whole.getFromText()
              && 2 * pages.get(0).getVoters() < whole.getVoters();
      whole.setNode(
          (scattered ? linkedEntryPage(site) : Optional.<String>empty())
              .orElse(pages.get(0).getNode()));
    }
    List<AuthorityCandidate> all = new ArrayList<>(List.of(whole));
    for (AuthorityCandidate page : pages) {
      if (!page.getNode().equals(whole.getNode())) {
        double share = StrictMath.pow(model.repeatShare(), all.size());
        page.setFromText(share * page.getFromText());
        page.setFromVotes(share * page.getFromVotes());
        page.setShownBy(whole.getNode());
        all.add(page);
      }
    }
    return all;
  }

  private double devotion(String site, int size, SiteEvidence evidence) throws IOException {
    double relevance =
        evidence.pages.stream()
            .filter(page -> page.original().isEmpty())
            .mapToDouble(TopicPage::relevance)
            .sum();
    if (size == 1) {
      return model.devotion(relevance, 1, relevance, menu(evidence));
    }
    // The pages that were not read are taken to be like those that were. Copies add nothing.
    double best = topic.pages.get(0).match().match();
    double read = evidence.pages.stream().mapToDouble(page -> page.match().match()).sum();
    double support =
        Math.sqrt(evidence.pages.stream().mapToDouble(TopicPage::relevance).sum() * best / read);
    return model.devotion(
        relevance * topic.matches.total(site) / read,
        size,
        support * topic.matches.of(index.topPages(site, 1)[0]) / best,
        menu(evidence));
  }

  private double menu(SiteEvidence evidence) {
    return (double) evidence.ownLinksOnTopic / (evidence.ownLinks + model.longList());
  }

  /** A site's matching and cited pages, each with its own evidence, best first. */
  private List<AuthorityCandidate> pagesOf(
      String site, int size, int citers, SiteEvidence evidence) {
    Map<String, Double> relevance = new HashMap<>();
    evidence.votesByNode.keySet().forEach(node -> relevance.put(node, 0.0));
    evidence.pages.stream()
        .filter(page -> page.original().isEmpty())
        .forEach(page -> relevance.put(page.match().url(), page.relevance()));
    return relevance.entrySet().stream()
        .map(
            page ->
                candidate(
                    page.getKey(),
                    site,
                    model.devotion(page.getValue(), size, 0, 0),
                    citers,
                    evidence.votesByNode.getOrDefault(page.getKey(), new SiteEvidence.Votes())))
        .sorted(BEST_FIRST)
        .toList();
  }

  private AuthorityCandidate candidate(
      String node, String site, double devotion, int citers, SiteEvidence.Votes votes) {
    return new AuthorityCandidate(
        node,
        site,
        "",
        devotion,
        citers,
        votes.all().size(),
        votes.total(),
        model.fromText(devotion, citers),
        model.fromVotes(votes.total(), citers),
        votes.all().stream().sorted(SiteEvidence.STRONGEST_FIRST).limit(KEPT_VOTES).toList());
  }

  /** Whether one page has most of what a site says on the topic. */
  private static boolean hasLonePage(SiteEvidence evidence) {
    DoubleSummaryStatistics relevance =
        evidence.pages.stream().mapToDouble(TopicPage::relevance).summaryStatistics();
    return 2 * relevance.getMax() > relevance.getSum();
  }

  /** The spelling of a site's entry page that is captured or voted for, if any is. */
  private Optional<String> linkedEntryPage(String site) throws IOException {
    for (String scheme : List.of("https://", "https://www.", "http://", "http://www.")) {
      for (String url : List.of(scheme + site + "/", scheme + site)) {
        boolean[] known = {index.nodeSize(url) > 0};
        index.forEachCiter(url, true, (citer, count, pages) -> known[0] = true);
        if (known[0]) {
          return Optional.of(url);
        }
      }
    }
    return Optional.empty();
  }

  /** A site's entry page, captured or only linked, and failing that its topmost page. */
  private String entryPage(String site) throws IOException {
    IndexedPage top = index.page(index.topPages(site, 1)[0]);
    return Stream.concat(Stream.of(top.url()), top.links().stream().map(IndexedLink::target))
        .filter(url -> index.nodeMapping().sites().isEntry(url, site))
        .findFirst()
        .orElse(top.url());
  }
}
