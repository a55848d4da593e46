package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.relevance.Focus;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.RootMatch;

/**
 * What the focused ranker knows of each node of the base set.
 *
 * @param priors of unit length, unless all are 0
 */
record FocusedWeights(double[] weights, double[] priors) {
  /** Additive smoothing: off-topic links added to every page. */
  private static final int SMOOTHING = 3;

  /** Within one site most anchors are just titles, so they count for less. */
  private static final double WORD_VOTE = 0.3;

  /**
   * Each node's {@link Focus#closeness}, from {@link TfIdfVectors} and roots that are all nodes.
   */
  static double[] closeness(TermVector[] texts, Object2IntMap<String> ids, List<RootMatch> roots) {
    double[] votes = new double[texts.length];
    roots.forEach(
        root -> votes[ids.getInt(root.getNode())] = root.getCoverage() * root.getCoverage());
    Focus focus =
        new Focus(
            texts, votes, roots.stream().mapToInt(root -> ids.getInt(root.getNode())).toArray());
    return focus.closeness(ids.size());
  }

  /**
   * Takes the candidates that are nodes.
   *
   * @param cited for each candidate of the main site, the pages that it votes for
   */
  static FocusedWeights of(
      double[] closeness,
      Object2IntMap<String> ids,
      List<AuthorityCandidate> candidates,
      Map<String, List<String>> cited) {
    double[] plain = Arrays.stream(closeness).map(Priors::weight).toArray();
    ToDoubleFunction<AuthorityCandidate> votes =
        candidate -> {
          if (!candidate.getOfMainSite()) {
            return Priors.votes(candidate);
          }
          // In an encyclopedia, hurricane pages cite Florida as often as they cite any
          // hurricane. Only Florida's own links show that it is off the topic.
          List<String> targets = cited.getOrDefault(candidate.getNode(), List.of());
          double onTopic =
              targets.stream()
                  .filter(ids::containsKey)
                  .mapToDouble(target -> plain[ids.getInt(target)])
                  .sum();
          return candidate.getCitingSites() * onTopic / (targets.size() + SMOOTHING)
              + WORD_VOTE * candidate.getWordVotes();
        };
    double[] weights = plain.clone();
    double[] priors = new double[closeness.length];
    for (Priors.Prior prior :
        Priors.of(candidates, candidate -> closeness[ids.getInt(candidate.getNode())], votes)) {
      int node = ids.getInt(prior.candidate().getNode());
      weights[node] = Priors.weight(prior.candidate(), closeness[node]);
      priors[node] = prior.value();
    }
    return new FocusedWeights(
        weights, Vectors.divide(priors, Math.sqrt(Vectors.sumOfSquares(priors))));
  }
}
