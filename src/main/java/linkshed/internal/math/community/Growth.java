package linkshed.internal.math.community;

/**
 * What grew from one seed.
 *
 * @param members ascending; none when the seed was rejected
 * @param rivals the nodes just beyond the members, nearest first
 * @param rejection why the seed was rejected, or empty
 * @param linksRead the size of the neighbourhood that was searched
 * @param capped whether the neighbourhood reached its cap
 */
public record Growth(
    int seed, int[] members, int[] rivals, String rejection, long linksRead, boolean capped) {
  static Growth rejected(int seed, String why, long linksRead, boolean capped) {
    return new Growth(seed, new int[0], new int[0], why, linksRead, capped);
  }

  public boolean accepted() {
    return rejection.isEmpty();
  }
}
