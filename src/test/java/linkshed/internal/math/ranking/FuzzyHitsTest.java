package linkshed.internal.math.ranking;

import static org.junit.Assert.assertArrayEquals;

import java.util.BitSet;
import java.util.List;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.iteration.StoppingRule;
import org.junit.Test;

public class FuzzyHitsTest {
  /** The worked example of Yang and Zhou, 2009. */
  @Test
  public void fuzzyHitsGivesThePapersScores() {
    LinkList links = new LinkList();
    for (String link : List.of("AB", "AC", "AD", "BC", "DC", "CA")) {
      links.add(link.charAt(0) - 'A', link.charAt(1) - 'A', 1);
    }
    HubsAndAuthorities found =
        RankerContractTest.rank(
            new FuzzyHits(),
            links.toCsr(0, 4),
            new SiteIndex(BitSet.valueOf(new long[] {15}), 4),
            false,
            new double[4],
            new double[] {.4, .5, .5, .3},
            new StoppingRule(1e-10, 200));
    assertArrayEquals(new double[] {0, .409480, .878615, .245688}, found.authorities(), 1e-6);
    assertArrayEquals(new double[] {.767572, .549621, 0, .329773}, found.hubs(), 1e-6);
  }
}
