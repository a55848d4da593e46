package linkshed.internal.pipeline.topic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.relevance.Focus;
import linkshed.internal.records.AuthorityCandidate;

/**
 * Computes the focused ranker's priors: its start and restart vector. Votes are not normalised, so
 * they dominate where a topic is much cited, and site devotion dominates where it is not. Closeness
 * is that of {@link Focus}.
 */
final class Priors {
  /**
   * The exponent on closeness. It is steep because an off-topic page may have a hundred times the
   * links of one on the topic.
   */
  private static final int STEEPNESS = 8;

  /** A fully devoted site counts as this many votes, and more as it has more pages on the topic. */
  private static final double DEVOTION_VOTES = 1.5;

  private static final double INNER_PAGE = 0.5;

  /** The decay for each further page of a site, and each further target of the same sole voter. */
  private static final double REPEAT = 0.5;

  /** Additive smoothing: off-topic citers added to every node. */
  private static final int SMOOTHING = 2;

  /** A candidate with its prior. */
  record Prior(AuthorityCandidate candidate, double value) {}

  private Priors() {}

  /** The weight of a node that is no candidate. */
  static double weight(double closeness) {
    return StrictMath.pow(closeness, STEEPNESS);
  }

  /** A page that was never captured is on topic as far as its citers are. */
  static double weight(AuthorityCandidate candidate, double closeness) {
    double citers = candidate.getCitingSites() + SMOOTHING;
    double vouched =
        candidate.getCaptured()
            ? candidate.getNamingSites() / citers
            : Math.sqrt(votes(candidate) / citers);
    double devotion = candidate.getDevotion() * breadth(candidate);
    return Math.min(1, Math.max(weight(closeness), Math.max(vouched, devotion * devotion)));
  }

  /** Best first. */
  static List<Prior> of(
      Collection<AuthorityCandidate> candidates,
      ToDoubleFunction<AuthorityCandidate> closeness,
      ToDoubleFunction<AuthorityCandidate> votes) {
    Comparator<Prior> order = ScoreOrder.by(Prior::value, prior -> prior.candidate.getNode());
    Map<String, Integer> pages = new HashMap<>();
    Map<String, Integer> listed = new HashMap<>();
    List<Prior> priors = new ArrayList<>();
    for (Prior prior :
        candidates.stream()
            .map(
                candidate ->
                    new Prior(
                        candidate,
                        score(
                            candidate,
                            closeness.applyAsDouble(candidate),
                            votes.applyAsDouble(candidate))))
            .sorted(order)
            .toList()) {
      AuthorityCandidate candidate = prior.candidate;
      int repeats = pages.merge(candidate.getSite(), 1, Integer::sum) - 1;
      if (!candidate.getOnlyVoter().isEmpty() && candidate.getMass() == 0) {
        repeats += listed.merge(candidate.getOnlyVoter(), 1, Integer::sum) - 1;
      }
      priors.add(new Prior(candidate, prior.value * StrictMath.pow(REPEAT, repeats)));
    }
    priors.sort(order);
    return priors;
  }

  private static double score(AuthorityCandidate candidate, double closeness, double votes) {
    double cited = weight(candidate, closeness) * votes * (candidate.getInner() ? INNER_PAGE : 1);
    double devoted =
        DEVOTION_VOTES
            * candidate.getDevotion()
            * candidate.getDevotion()
            * Math.max(closeness, breadth(candidate))
            * StrictMath.pow(Math.max(1, candidate.getMass()), 0.2);
    return (StrictMath.pow(cited, 0.75) + devoted)
        * StrictMath.pow(1 + candidate.getSiteCitingSites(), 0.12);
  }

  /**
   * A candidate's votes. For an uncaptured page, links without the query's words count in full only
   * if a good share of its citers are on the topic.
   */
  static double votes(AuthorityCandidate candidate) {
    double links = candidate.getLinkVotes();
    return candidate.getWordVotes()
        + links
            * (candidate.getCaptured()
                ? 1
                : Math.min(1, 3 * links / (candidate.getCitingSites() + SMOOTHING)));
  }

  /** How far to trust a site's devotion over a page's own text, which may be only a greeting. */
  private static double breadth(AuthorityCandidate candidate) {
    return 1 - 1.0 / Math.max(1, candidate.getSitePages());
  }
}
