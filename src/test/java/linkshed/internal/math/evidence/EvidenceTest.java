package linkshed.internal.math.evidence;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.math.relevance.TermVector;
import org.junit.Test;

public class EvidenceTest {
  private final Random random = new Random(3);

  /** Sixty words that all use, and thirty on one of four subjects. */
  private TermVector text(int subject) {
    int[] terms =
        IntStream.concat(
                random.ints(60, 0, 300), random.ints(30, 300 + 80 * subject, 380 + 80 * subject))
            .distinct()
            .toArray();
    float[] weights = new float[terms.length];
    Arrays.fill(weights, 1);
    return new TermVector(terms, weights);
  }

  /** Even and odd sites are two camps, which write on the same four subjects. */
  private int[] groups(int sites, int linksEach, List<Double> linkShares) {
    TermVector[] texts =
        IntStream.range(0, sites).mapToObj(site -> text(site / 2 % 4)).toArray(TermVector[]::new);
    TermRarity rarity = new TermRarity();
    Stream.of(texts).forEach(rarity::add);
    Arrays.setAll(texts, site -> rarity.weigh(texts[site], term -> 1).normalised());
    LinkProfiles links = new LinkProfiles(sites, sites);
    for (int site = 0; site < sites; site++) {
      int camp = site % 2;
      links.add(
          site,
          random
              .ints(linksEach, 0, sites / 2)
              .map(other -> 2 * other + (random.nextInt(20) == 0 ? 1 - camp : camp))
              .toArray());
    }
    CsrGraph citations = links.citations();
    EvidenceGraph evidence =
        EvidenceGraph.of(texts, links.vectors(citations), citations, EvidenceModel.DEFAULT);
    int[] labels = EvidenceFlow.labels(evidence.ties(), 1, () -> {});
    NodesByLabel.of(labels)
        .groups()
        .forEach(group -> linkShares.add(evidence.linkShare(group, group)));
    return labels;
  }

  @Test
  public void plentifulLinksKeepTwoCampsApartThoughTheyShareTheirWords() {
    for (int trial = 0; trial < 5; trial++) {
      List<Double> shares = new ArrayList<>();
      assertArrayEquals(
          IntStream.range(0, 48).map(site -> site % 2).toArray(), groups(48, 10, shares));
      shares.forEach(share -> assertTrue(share > 0.8));
    }
  }

  @Test
  public void withoutLinksTheSubjectsDecide() {
    List<Double> shares = new ArrayList<>();
    assertArrayEquals(
        IntStream.range(0, 48).map(site -> site / 2 % 4).toArray(), groups(48, 0, shares));
    shares.forEach(share -> assertEquals(0, share, 0.01));
  }

  @Test
  public void aLeafJoinsOnlyWhereItsCitersAgree() {
    LinkList citations = new LinkList();
    for (int[] link : new int[][] {{0, 4}, {1, 4}, {2, 4}, {0, 5}, {2, 5}, {3, 6}}) {
      citations.add(link[0], link[1], 1);
    }
    assertArrayEquals(
        new int[] {0, 0, 1, -1, 0, -1, -1},
        EvidenceFlow.withLeaves(new int[] {0, 0, 1, -1}, citations.toCsr(0, 7), 2 / 3.0));
  }

  @Test
  public void aWordOfOneSiteOrOfAllCountsForNothing() {
    TermRarity rarity = new TermRarity();
    TermVector site = new TermVector(new int[] {0, 1, 2}, new float[] {1, 1, 1});
    List.of(
            site,
            new TermVector(new int[] {0, 1}, new float[] {1, 1}),
            new TermVector(new int[] {0}, new float[] {1}))
        .forEach(rarity::add);
    assertArrayEquals(new int[] {1}, rarity.weigh(site, term -> 1).terms());
  }
}
