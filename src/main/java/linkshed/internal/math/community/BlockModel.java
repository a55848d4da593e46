package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The description length, in nats and up to a constant, of a graph under a degree-corrected planted
 * partition: each group has its own rate of inner links, and one rate serves all links between
 * groups. Every operation is O(1).
 *
 * <p>The idea is Zhang and Peixoto's ("Statistical inference of assortative community structures",
 * 2020). Here the likelihood is Poisson's, in place of exact counts. A group that is sparser than
 * chance counts against the partition, so that hubs are not parted from their authorities. And
 * since a pair is linked at most once, counts vary less than Poisson's by 1 - p, where p is the
 * chance of a link; the likelihood is scaled by that dispersion, as in quasi-likelihood.
 */
final class BlockModel {
  private static final double LEAST_DISPERSION = 0.2;
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /**
   * A node or a set of nodes.
   *
   * @param volume the sum of its degrees
   * @param inner the links with both ends in it
   */
  record Mass(long size, long volume, long inner) {
    static final Mass NONE = new Mass(0, 0, 0);

    Mass plus(Mass other, long linksBetween) {
      return new Mass(size + other.size, volume + other.volume, inner + other.inner + linksBetween);
    }

    Mass minus(Mass part, long linksBetween) {
      return new Mass(size - part.size, volume - part.volume, inner - part.inner - linksBetween);
    }
  }

  private final Mass whole;
  private final double dispersion;
  private final double scale;
  private final List<Mass> groups = new ArrayList<>();
  private final DoubleArrayList ownLengths = new DoubleArrayList();
  private double ownTotal;
  private double shared;
  private long outerLinks;

  /** The sum, over ordered pairs of groups, of the product of their volumes. */
  private double outerPairs;

  private int groupCount = 1;

  /**
   * Starts with everything in group 0.
   *
   * @param scale how many groups the graph is taken to have for each that is made here
   */
  BlockModel(Mass whole, double linkChance, double scale) {
    this.scale = scale;
    this.whole = whole;
    dispersion = Math.max(LEAST_DISPERSION, 1 - linkChance);
    groups.add(whole);
    ownLengths.add(ownLength(whole));
    ownTotal = ownLengths.getDouble(0);
  }

  int addGroup() {
    groups.add(Mass.NONE);
    ownLengths.add(0);
    return groups.size() - 1;
  }

  /** One more than the highest group number. */
  int groupLimit() {
    return groups.size();
  }

  Mass mass(int group) {
    return groups.get(group);
  }

  double length() {
    return ownTotal + shared + sizesLength(groupCount);
  }

  /** Gives two groups new masses, which must add up to the same nodes. */
  void change(int a, Mass newA, int b, Mass newB) {
    outerLinks = outerLinks(a, newA, b, newB);
    outerPairs = outerPairs(a, newA, b, newB);
    groupCount = groupCount(a, newA, b, newB);
    shared = evidence(outerLinks, outerPairs);
    set(a, newA);
    set(b, newB);
  }

  /** How much shorter that {@link #change} would make the description. */
  double saving(int a, Mass newA, int b, Mass newB) {
    int count = groupCount(a, newA, b, newB);
    double saving = count == groupCount ? 0 : sizesLength(groupCount) - sizesLength(count);
    saving += ownLengths.getDouble(a) + ownLengths.getDouble(b) - ownLength(newA) - ownLength(newB);
    return saving + shared - evidence(outerLinks(a, newA, b, newB), outerPairs(a, newA, b, newB));
  }

  private void set(int group, Mass mass) {
    double length = ownLength(mass);
    groups.set(group, mass);
    ownTotal += length - ownLengths.set(group, length);
  }

  private long outerLinks(int a, Mass newA, int b, Mass newB) {
    return outerLinks + mass(a).inner + mass(b).inner - newA.inner - newB.inner;
  }

  private double outerPairs(int a, Mass newA, int b, Mass newB) {
    return outerPairs
        + 2 * ((double) newA.volume * newB.volume - (double) mass(a).volume * mass(b).volume);
  }

  private int groupCount(int a, Mass newA, int b, Mass newB) {
    return groupCount
        + Long.signum(newA.size)
        + Long.signum(newB.size)
        - Long.signum(mass(a).size)
        - Long.signum(mass(b).size);
  }

  /** The cost of a group's rate and of naming its members, less what its inner links gain. */
  private double ownLength(Mass group) {
    return 0.5 * Math.log(1 + group.volume / 2.0)
        - logFactorial(group.size)
        - evidence(group.inner, (double) group.volume * group.volume);
  }

  /** The cost of stating the groups' sizes. */
  private double sizesLength(int count) {
    long all = Math.min(whole.size, 1 + Math.round((count - 1) * scale));
    return (logFactorial(whole.size - 1) - logFactorial(all - 1) - logFactorial(whole.size - all))
        / scale;
  }

  /**
   * The log-likelihood ratio of links among pairs of link ends; negative when they are below
   * chance.
   */
  private double evidence(long links, double pairs) {
    double expected = pairs / (2.0 * whole.volume);
    if (expected <= 0) {
      return 0;
    }
    double ratio = links == 0 ? expected : links * Math.log(links / expected) - links + expected;
    return (links < expected ? -ratio : ratio) / dispersion;
  }

  /** Stirling's series, which is within 0.001 from 2 on. */
  private static double logFactorial(long n) {
    return n < 2 ? 0 : (n + 0.5) * Math.log((double) n) - n + LOG_ROOT_TWO_PI + 1.0 / (12 * n);
  }
}
