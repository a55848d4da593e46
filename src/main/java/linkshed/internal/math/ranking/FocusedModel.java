package linkshed.internal.math.ranking;

/**
 * The focused ranker's formulas, with all of their parameters. docs/topics.md explains them, and
 * says what each parameter is worth.
 *
 * @param neighbours how many similar pages vouch for a page's match
 * @param priorPages additive smoothing: pages off the topic that are added to every site
 * @param entryWeight how much a site's entry page counts beside the mean of its pages
 * @param menuWeight how much a site's links to itself stand in for its uncaptured pages
 * @param anchorWeight what the query's words in or around a link add to its vote
 * @param longList a page with this many votes begins to be a list
 * @param priorCiters additive smoothing: owners off the topic that are added to every site's citers
 * @param specificity from 0, where votes are counted, to 1, where only their share of all citers is
 * @param voteWeight how much votes count beside text
 * @param repeatShare the share left to each further page of a site, or pick of a sole voter
 * @param priorShare the share of each round's authorities that comes from the priors
 */
public record FocusedModel(
    int neighbours,
    double priorPages,
    double entryWeight,
    double menuWeight,
    double anchorWeight,
    int longList,
    double priorCiters,
    double specificity,
    double voteWeight,
    double repeatShare,
    double priorShare) {
  public static final FocusedModel DEFAULT =
      new FocusedModel(30, 5, 0.5, 3, 0.5, 20, 4, 0.75, 1, 0.5, 0.9);

  /**
   * How far a site is devoted to the topic.
   *
   * @param relevance summed over the site's pages
   * @param entry the relevance of its entry page
   * @param menu the share of its links to itself that name the topic
   */
  public double devotion(double relevance, int pages, double entry, double menu) {
    return (relevance + entryWeight * entry * pages + menuWeight * menu * priorPages)
        / (pages + priorPages);
  }

  /**
   * The strength of one link.
   *
   * @param relevance that of the citing page
   * @param naming the share of the query in the link's words, or those around it
   * @param links the votes that the citing page gives
   */
  public double vote(double relevance, double naming, int links) {
    return (Math.sqrt(relevance) + anchorWeight * naming * naming)
        / Math.sqrt(Math.sqrt(1 + (double) links / longList));
  }

  /** The part of a prior that comes from text. Citers are the owners who cite it on any topic. */
  public double fromText(double devotion, int citers) {
    return devotion * Math.sqrt(citers + priorCiters);
  }

  /** The part of a prior that comes from the sum of each owner's strongest link. */
  public double fromVotes(double votes, int citers) {
    return voteWeight * votes / StrictMath.pow(citers + priorCiters, specificity);
  }
}
