package linkshed.internal.math.planted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;

/**
 * An LFR benchmark graph with planted communities, after Lancichinetti, Fortunato and Radicchi
 * (2008). Unlike theirs, each node draws its links alone, from a generator of its own, so any range
 * of nodes can be made apart from the rest; the mixing therefore holds on average and not for each
 * node.
 *
 * <p>Community sizes follow a power law of exponent 2, out-degrees 2.5, and in-degrees 3. A
 * community is a range of node numbers, and its first node is the most likely target.
 */
public final class PlantedGraph {
  /**
   * @param mixing the share of links that leave their source's communities
   * @param overlap the share of nodes that are in a second community too
   * @param popularLinks how many nodes, evenly spaced, link to node 0 besides
   */
  public record Parameters(
      int nodes,
      double degree,
      double mixing,
      double overlap,
      int smallest,
      int largest,
      int popularLinks,
      long seed) {}

  private static final double DEGREE_TAIL = 1.5;
  private static final double MAX_TIMES_MEAN = 20;

  /** The mean of the cut-off power law, in units of its least value. */
  private static final double TAIL_MEAN = 2.74;

  private final Parameters parameters;
  private final Blocks communities;

  /** For each community, the members for which it is the second community. */
  private final CsrGraph overlapping;

  public PlantedGraph(Parameters parameters) {
    this(parameters, drawSizes(parameters));
  }

  private PlantedGraph(Parameters parameters, Blocks communities) {
    this.parameters = parameters;
    this.communities = communities;
    LinkList memberships = new LinkList();
    int count = communities.count();
    for (int node = 0; parameters.overlap > 0 && node < parameters.nodes; node++) {
      int[] own = communitiesOf(node);
      if (own.length > 1) {
        // Shifted, since a link list takes equal numbers for a self-link.
        memberships.add(own[1], node + count, 1);
      }
    }
    overlapping = memberships.toCsr(0, count);
  }

  /** The same nodes in other communities, with links drawn afresh for each number. */
  PlantedGraph redrawn(Blocks others, int number) {
    return new PlantedGraph(
        new Parameters(
            parameters.nodes,
            parameters.degree,
            parameters.mixing,
            parameters.overlap,
            parameters.smallest,
            parameters.largest,
            parameters.popularLinks,
            parameters.seed + ((number + 1L) << 32)),
        others);
  }

  public Blocks communities() {
    return communities;
  }

  /** The node's one or two communities. The first is the one whose range holds it. */
  public int[] communitiesOf(int node) {
    int home = communities.blockOf(node);
    SplittableRandom random = random(node, 0);
    int count = communities.count();
    if (count == 1 || random.nextDouble() >= parameters.overlap) {
      return new int[] {home};
    }
    return new int[] {home, (home + 1 + random.nextInt(count - 1)) % count};
  }

  /** The node's distinct targets. */
  public int[] targets(int node) {
    SplittableRandom random = random(node, 1);
    int[] own = communitiesOf(node);
    int room = Arrays.stream(own).map(communities::size).min().orElseThrow();
    double tail =
        Math.min(Math.pow(1 - random.nextDouble(), -1 / DEGREE_TAIL), MAX_TIMES_MEAN * TAIL_MEAN);
    // A node may link to most of its community, never to all of it.
    double degree =
        Math.min(
            parameters.degree * tail / TAIL_MEAN,
            0.8 * (room - 1) / Math.max(1 - parameters.mixing, 0.05));
    IntArrayList targets = new IntArrayList();
    for (int left = Math.max(1, (int) (degree + random.nextDouble())); left > 0; left--) {
      boolean leaves = communities.count() > own.length && random.nextDouble() < parameters.mixing;
      for (int tries = 0; tries < 20; tries++) {
        int target =
            member(leaves ? otherThan(own, random) : own[random.nextInt(own.length)], random);
        if (target != node && !targets.contains(target)) {
          targets.add(target);
          break;
        }
      }
    }
    boolean linksToPopular =
        (long) node * parameters.popularLinks % (parameters.nodes - 1) < parameters.popularLinks;
    if (node > 0 && linksToPopular && !targets.contains(0)) {
      targets.add(0);
    }
    return targets.toIntArray();
  }

  /** A generator that depends only on the seed, the node and the purpose. */
  public SplittableRandom random(int node, int purpose) {
    return new SplittableRandom(
        new SplittableRandom(parameters.seed).nextLong() + 4L * node + purpose);
  }

  private int otherThan(int[] own, SplittableRandom random) {
    int community;
    do {
      community = communities.blockOf(random.nextInt(parameters.nodes));
    } while (community == own[0] || community == own[own.length - 1]);
    return community;
  }

  private int member(int community, SplittableRandom random) {
    int size = communities.size(community);
    int index = random.nextInt(size + overlapping.degree(community));
    if (index >= size) {
      return overlapping.targets()[overlapping.offsets()[community] + index - size]
          - communities.count();
    }
    double u = random.nextDouble();
    return communities.first(community) + (int) (size * u * u);
  }

  private static Blocks drawSizes(Parameters parameters) {
    SplittableRandom random = new SplittableRandom(parameters.seed).split();
    IntArrayList starts = IntArrayList.of(0);
    for (int start = 0; start < parameters.nodes; ) {
      double u = random.nextDouble();
      int size = (int) Math.round(1 / ((1 - u) / parameters.smallest + u / parameters.largest));
      start =
          parameters.nodes - start - size < parameters.smallest ? parameters.nodes : start + size;
      starts.add(start);
    }
    return new Blocks(starts.toIntArray());
  }
}
