package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Chooses seeds in rounds. The given seeds come first. Then come their communities' rivals, so that
 * the nodes on a border have somewhere else to go. Each round takes those that nothing covers yet,
 * and twice as many as the last. It holds a bit for each node, and the rivals.
 */
public final class SeedRounds {
  /** What ended a search while there were nodes left to cover. */
  public enum Limit {
    NONE,
    ROUNDS,
    WORK,
    REGION
  }

  private static final int FIRST_ROUND = 8;

  private final int[] given;
  private final int maxRounds;
  private final long maxWork;
  private final BitSet covered = new BitSet();
  private final List<int[]> rivals = new ArrayList<>();
  private PrimitiveIterator.OfInt candidates = IntStream.empty().iterator();
  private int round;
  private int grown;
  private int capped;
  private long work;
  private Limit limit = Limit.NONE;

  /** A search from one seed or more, which together with their rivals should read so many links. */
  public SeedRounds(int[] given, int maxRounds, long maxWork) {
    this.given = given;
    this.maxRounds = maxRounds;
    this.maxWork = maxWork;
  }

  /** The next round's seeds, or none at the end. Their growths must be added, in order. */
  public int[] next() {
    if (round == 0) {
      round++;
      return given;
    }
    if (round == 1) {
      candidates = nearestRivalsFirst();
    }
    double affordable = (maxWork - work) * (grown + 1.0) / (work + 1.0);
    double wanted = Math.min(Math.scalb((double) FIRST_ROUND, round), affordable);
    IntArrayList seeds = new IntArrayList();
    while (candidates.hasNext() && (seeds.isEmpty() || seeds.size() < wanted)) {
      int node = candidates.nextInt();
      if (!covered.get(node)) {
        covered.set(node);
        seeds.add(node);
      }
    }
    if (!seeds.isEmpty() && (round == maxRounds || work >= maxWork)) {
      limit = round == maxRounds ? Limit.ROUNDS : Limit.WORK;
      seeds.clear();
    }
    round += seeds.isEmpty() ? 0 : 1;
    return seeds.toIntArray();
  }

  public void add(Growth growth) {
    if (grown++ < given.length) {
      rivals.add(growth.rivals());
    }
    capped += growth.capped() ? 1 : 0;
    work += growth.linksRead();
    covered.set(growth.seed());
    Arrays.stream(growth.members()).forEach(covered::set);
  }

  /** Does every round in this thread. */
  public void growAll(IntFunction<Growth> grower, Consumer<Growth> results) {
    for (int[] seeds = next(); seeds.length > 0; seeds = next()) {
      Arrays.stream(seeds).mapToObj(grower).forEach(results.andThen(this::add));
    }
  }

  public int count() {
    return round;
  }

  public int seedsGrown() {
    return grown;
  }

  public int cappedSeeds() {
    return capped;
  }

  public Limit limit() {
    return limit;
  }

  private PrimitiveIterator.OfInt nearestRivalsFirst() {
    int longest = rivals.stream().mapToInt(list -> list.length).max().orElse(0);
    return IntStream.range(0, longest)
        .flatMap(
            place ->
                rivals.stream().filter(list -> place < list.length).mapToInt(list -> list[place]))
        .iterator();
  }
}
