package linkshed.internal.math.evidence;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.relevance.NearestNeighbours;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.tools.search.Searcher;

/**
 * Ties each site to the sites most like it, by text and by links.
 *
 * <ol>
 *   <li>Trust links by how many direct ones the median site has.
 *   <li>Find each site's nearest neighbours by the sum of two cosines, through an inverted index,
 *       so that no step compares all pairs.
 *   <li>Share one unit of weight among them, by the square of their lead over the first one left
 *       out.
 *   <li>Add the direct links, as far as they are trusted.
 * </ol>
 *
 * @param ties undirected, with weights as counts
 * @param fromLinks the part of each tie's weight that rests on links and not on text
 */
public record EvidenceGraph(CsrGraph ties, CsrGraph fromLinks) {
  /** The weight that a site shares among its neighbours. */
  private static final int UNIT = 1000;

  private static final int MAX_POSTINGS = 200;

  /**
   * Takes two vectors for each site to be grouped, either of which may be empty, and all citations.
   */
  public static EvidenceGraph of(
      TermVector[] texts, TermVector[] links, CsrGraph citations, EvidenceModel model) {
    int sites = texts.length;
    CsrGraph direct = directLinks(citations, sites);
    double[] degrees =
        IntStream.range(0, sites)
            .mapToDouble(site -> IntStream.of(direct.counts(site)).sum() / (double) UNIT)
            .sorted()
            .toArray();
    double trust = model.trust(degrees[sites / 2]);
    boolean hasText = Stream.of(texts).anyMatch(text -> text.size() > 0);
    double linkWeight = 1 + model.linkWeight() * (hasText ? trust : 1);
    int textTerms =
        Stream.of(texts).flatMapToInt(text -> IntStream.of(text.terms())).max().orElse(-1) + 1;
    TermVector[] both = new TermVector[sites];
    Arrays.setAll(
        both,
        site -> texts[site].followedBy(links[site], textTerms, (float) Math.sqrt(linkWeight)));
    NearestNeighbours.Searcher search = new NearestNeighbours(both, MAX_POSTINGS).new Searcher();
    float[] scratch = new float[textTerms];
    LinkList ties = new LinkList();
    LinkList fromLinks = new LinkList();
    for (int site = 0; site < sites; site++) {
      NearestNeighbours.Neighbours nearest =
          search.nearest(both[site], site, model.neighbours() + 1);
      double[] shares = shares(nearest.cosines(), model);
      for (int i = 0; i < shares.length; i++) {
        int other = nearest.ids()[i];
        add(ties, site, other, UNIT * shares[i]);
        add(
            fromLinks,
            site,
            other,
            UNIT * shares[i] * (1 - texts[site].dot(texts[other], scratch) / nearest.cosines()[i]));
      }
    }
    double perLink = trust == 0 ? 0 : model.directWeight() * trust / degrees[sites / 2] / 2;
    direct.forEachLink(
        (site, other, rarity) -> {
          add(ties, site, other, perLink * rarity);
          add(fromLinks, site, other, perLink * rarity);
        });
    return new EvidenceGraph(ties.toCsr(0, sites), fromLinks.toCsr(0, sites));
  }

  /** Undirected. A link to a site that most others cite weighs little. */
  private static CsrGraph directLinks(CsrGraph citations, int sites) {
    int[] citers = new int[citations.nodeCount()];
    citations.forEachLink((source, target, count) -> citers[target]++);
    LinkList links = new LinkList();
    citations.forEachLink(
        (source, target, count) -> {
          if (target < sites) {
            add(
                links,
                source,
                target,
                UNIT * (1 - StrictMath.log(citers[target]) / StrictMath.log(sites)));
          }
        });
    return links.toCsr(0, sites);
  }

  private static double[] shares(float[] similarities, EvidenceModel model) {
    int kept = Math.min(model.neighbours(), similarities.length);
    double floor =
        Math.max(model.leastSimilarity(), kept < similarities.length ? similarities[kept] : 0);
    double[] leads =
        IntStream.range(0, kept)
            .mapToDouble(i -> Math.max(0, similarities[i] - floor))
            .map(lead -> lead * lead)
            .toArray();
    // Where all are equally alike, as in a clique, none leads.
    return Vectors.sum(leads) == 0 && floor > model.leastSimilarity()
        ? Vectors.filled(kept, 1.0 / kept)
        : Vectors.divide(leads, Vectors.sum(leads));
  }

  private static void add(LinkList graph, int one, int other, double weight) {
    if (weight >= 0.5) {
      graph.addBothWays(one, other, (int) Math.round(weight));
    }
  }

  /**
   * The share of the weight between a site and some others, which are ascending, that rests on
   * links.
   */
  public double linkShare(int[] sites, int[] others) {
    return Math.min(1, weight(fromLinks, sites, others) / Math.max(1, weight(ties, sites, others)));
  }

  private static double weight(CsrGraph graph, int[] sites, int[] others) {
    double sum = 0;
    for (int site : sites) {
      for (int k = graph.offsets()[site]; k < graph.offsets()[site + 1]; k++) {
        sum += Arrays.binarySearch(others, graph.targets()[k]) >= 0 ? graph.counts()[k] : 0;
      }
    }
    return sum;
  }
}
