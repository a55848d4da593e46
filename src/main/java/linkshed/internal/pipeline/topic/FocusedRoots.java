package linkshed.internal.pipeline.topic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.RelevantPage;

/**
 * Where the focused ranker's base set starts from.
 *
 * @param roots the most relevant nodes, without near-duplicates, and no more than a few of a site
 * @param others the best candidates, with their sites' best pages and the nodes that vote for them
 */
record FocusedRoots(List<String> roots, List<String> others) {
  /** One site gives at most one root in so many, or else the least number. */
  private static final int ROOTS_PER_SITE_PAGE = 20;

  private static final int LEAST_PER_SITE = 10;

  /** One candidate joins the base set for every this many roots that were asked for. */
  private static final int ROOTS_PER_CANDIDATE = 2;

  /** Below this relevance a page only mentions the topic, and its site is no root. */
  private static final double MENTION = 0.1;

  static FocusedRoots of(QueryResult result, NodeMapping mapping, int rootSize, int inLinks) {
    int perSite = Math.max(LEAST_PER_SITE, rootSize / ROOTS_PER_SITE_PAGE);
    Map<String, Integer> taken = new HashMap<>();
    List<String> roots =
        result.getRelevantPages().stream()
            .filter(page -> page.getOriginal().isEmpty())
            .filter(page -> mapping.level() == Level.PAGE || page.getRelevance() >= MENTION)
            .filter(page -> taken.merge(page.getSite(), 1, Integer::sum) <= perSite)
            .map(page -> mapping.nodeOf(page.getUrl()))
            .distinct()
            .limit(rootSize)
            .toList();
    Map<String, List<String>> bySite =
        result.getRelevantPages().stream()
            .filter(page -> page.getOriginal().isEmpty())
            .collect(
                Collectors.groupingBy(
                    RelevantPage::getSite,
                    Collectors.mapping(
                        page -> mapping.nodeOf(page.getUrl()), Collectors.toList())));
    List<String> others = new ArrayList<>();
    result.getCandidates().stream()
        .filter(candidate -> candidate.getShownBy().isEmpty())
        .limit(rootSize / ROOTS_PER_CANDIDATE)
        .forEach(
            candidate -> {
              others.add(candidate.getNode());
              bySite.getOrDefault(candidate.getSite(), List.of()).stream()
                  .limit(perSite)
                  .forEach(others::add);
              candidate.getVotes().stream()
                  .limit(inLinks)
                  .forEach(vote -> others.add(mapping.nodeOf(vote.getPage())));
            });
    return new FocusedRoots(roots, others);
  }
}
