package linkshed.internal.math.ranking;

/** Fuzzy HITS (Yang and Zhou, 2009): each page's scores are weighted by its fuzzy relevance. */
final class FuzzyHits implements Ranker {
  @Override
  public String name() {
    return "fuzzy";
  }

  @Override
  public Relevance relevance() {
    return Relevance.FUZZY;
  }
}
