package linkshed.internal.math.evidence;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.relevance.TermVector;

/**
 * Describes each site by whom it cites, who cites it, and which pages cite it, each weighted by
 * rarity. A site also counts as citing and cited by itself, so that a direct link is something
 * shared.
 */
public final class LinkProfiles {
  private static final int FEATURES = 300;

  private final int grouped;
  private final int sites;
  private final LinkList citations = new LinkList();
  private final LinkList citingPages = new LinkList();
  private final IntArrayList siteOfPage = new IntArrayList();

  /** Sites are numbered from 0, with those to be grouped first. */
  public LinkProfiles(int grouped, int sites) {
    this.grouped = grouped;
    this.sites = sites;
  }

  /** Takes a page of a site to be grouped, with the site of each page that it cites. */
  public void add(int site, int[] cited) {
    for (int target : cited) {
      citations.add(site, target, 1);
      if (target < grouped && target != site) {
        citingPages.add(target, grouped + siteOfPage.size(), 1);
      }
    }
    siteOfPage.add(site);
  }

  /** Among all sites, with the linked pairs of pages as counts. It can be asked once. */
  public CsrGraph citations() {
    return citations.toCsr(0, sites);
  }

  /**
   * A unit vector for each site to be grouped, from the result of {@link #citations}. It can be
   * asked once.
   */
  public TermVector[] vectors(CsrGraph cites) {
    CsrGraph pages = citingPages.toCsr(0, grouped);
    TermVector[] vectors = new TermVector[grouped];
    int[] frequencies = new int[sites + grouped + siteOfPage.size()];
    for (int site = 0; site < grouped; site++) {
      Int2IntOpenHashMap pagesByCiter = new Int2IntOpenHashMap();
      IntStream.of(pages.targets(site))
          .forEach(page -> pagesByCiter.addTo(siteOfPage.getInt(page - grouped), 1));
      int[] features =
          Stream.of(
                  IntStream.of(site, sites + site),
                  IntStream.of(cites.targets(site)),
                  pagesByCiter.keySet().intStream().sorted().map(citer -> sites + citer),
                  IntStream.of(pages.targets(site)).map(page -> sites + page))
              .flatMapToInt(part -> part)
              .toArray();
      float[] weights = new float[features.length];
      for (int i = 0; i < features.length; i++) {
        int page = features[i] - sites - grouped;
        // One citer's pages together count once, or a menu would count on every page.
        weights[i] =
            page < 0 ? 1 : (float) (1 / Math.sqrt(pagesByCiter.get(siteOfPage.getInt(page))));
        frequencies[features[i]]++;
      }
      vectors[site] = new TermVector(features, weights);
    }
    float[] rarity = new float[frequencies.length];
    for (int feature = 0; feature < rarity.length; feature++) {
      rarity[feature] =
          (float) Math.sqrt(StrictMath.log((grouped + 1.0) / Math.max(1, frequencies[feature])));
    }
    Arrays.setAll(vectors, site -> vectors[site].times(rarity).normalised().top(FEATURES));
    return vectors;
  }
}
