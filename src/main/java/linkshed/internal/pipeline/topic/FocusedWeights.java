package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.relevance.Focus;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.records.Lead;
import linkshed.internal.records.RootMatch;

/**
 * What the focused ranker knows of each node of the base set.
 *
 * @param priors of unit length, unless all are 0
 */
record FocusedWeights(double[] weights, double[] priors) {
  /** As if each page had so many more links off the topic. */
  private static final int DOUBT = 3;

  /** Within one site most anchors are just titles, so they count for less. */
  private static final double WORD_VOTE = 0.3;

  /** Each node's {@link Focus#closeness}, from {@link BaseTexts} and roots that are all nodes. */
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
   * Takes the leads that are nodes.
   *
   * @param cited for each lead of the main site, the pages that it votes for
   */
  static FocusedWeights of(
      double[] closeness,
      Object2IntMap<String> ids,
      List<Lead> leads,
      Map<String, List<String>> cited) {
    double[] plain = Arrays.stream(closeness).map(Priors::weight).toArray();
    ToDoubleFunction<Lead> votes =
        lead -> {
          if (!lead.getOfMainSite()) {
            return Priors.votes(lead);
          }
          // Among an encyclopedia's pages, Florida is as much cited for hurricanes as any
          // hurricane. Its own links tell them apart.
          List<String> targets = cited.getOrDefault(lead.getNode(), List.of());
          double onTopic =
              targets.stream()
                  .filter(ids::containsKey)
                  .mapToDouble(target -> plain[ids.getInt(target)])
                  .sum();
          return lead.getCitingSites() * onTopic / (targets.size() + DOUBT)
              + WORD_VOTE * lead.getWordVotes();
        };
    double[] weights = plain.clone();
    double[] priors = new double[closeness.length];
    for (Priors.Prior prior :
        Priors.of(leads, lead -> closeness[ids.getInt(lead.getNode())], votes)) {
      int node = ids.getInt(prior.lead().getNode());
      weights[node] = Priors.weight(prior.lead(), closeness[node]);
      priors[node] = prior.value();
    }
    return new FocusedWeights(
        weights, Vectors.divide(priors, Math.sqrt(Vectors.sumOfSquares(priors))));
  }
}
