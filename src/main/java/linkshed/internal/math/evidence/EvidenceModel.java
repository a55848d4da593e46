package linkshed.internal.math.evidence;

/**
 * The parameters by which sites are grouped. docs/communities.md says what each is worth.
 *
 * @param terms how many words describe a site
 * @param queryWeight how many times as much a word of the query counts
 * @param neighbours how many similar sites each site is tied to
 * @param leastSimilarity below this, two sites are not tied at all
 * @param plentiful links are half trusted when the median site has so many with other grouped sites
 * @param linkWeight what full trust adds to the weight of link profiles, which is 1 as for text
 * @param directWeight with full trust, the weight of the median site's direct links; its ties weigh
 *     2
 * @param topicResolution that of modularity on a topic, whose few senses are large beside its graph
 * @param agreement the share of a leaf's citers that must be in one group for it to join
 */
public record EvidenceModel(
    int terms,
    double queryWeight,
    int neighbours,
    double leastSimilarity,
    double plentiful,
    double linkWeight,
    double directWeight,
    double topicResolution,
    double agreement) {
  public static final EvidenceModel DEFAULT =
      new EvidenceModel(150, 8, 10, 0.05, 6, 4, 4, 0.7, 2 / 3.0);

  /** From 0 to 1: how far links decide, given how many the median site has. */
  double trust(double links) {
    double ratio = links * links / (plentiful * plentiful);
    return ratio * ratio / (1 + ratio * ratio);
  }
}
