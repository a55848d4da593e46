package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import linkshed.internal.math.cohesion.Subgraphs;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;

/**
 * Turns grown communities, which overlap and repeat, into disjoint ones. They compete for nodes and
 * merge in {@link BlockPartition}; then seeds are grown inside each, to see whether it is really
 * several. Time is linear in the region for each of a bounded number of cycles; memory is about 30
 * bytes a link.
 */
public final class Refinement {
  /**
   * A refined community, in ascending ids.
   *
   * @param seeds the given seeds in it
   */
  public record Refined(int[] members, int[] seeds) {}

  private static final int MAX_CYCLES = 8;

  /** The links that seeds inside a group may read, as a multiple of its own. */
  private static final int SPLIT_EFFORT = 4;

  /** Groups with fewer links are cheap, and get several tries at a split, from different seeds. */
  private static final int SMALL_GROUP = 5000;

  private static final int SMALL_GROUP_TRIES = 4;
  private static final int LEAST_DIVISIBLE = 6;

  private final LocalFlow flow;
  private final int[] ids;
  private final int[] nodes;
  private final Subgraphs subgraphs;
  private final BlockPartition partition;
  private final int graphNodes;
  private final BitSet given = new BitSet();

  private Refinement(GrownRegion claims, int[] givenSeeds, LocalFlow flow) {
    this.flow = flow;
    Adjacency graph = claims.graph();
    graphNodes = graph.nodeCount();
    ids = claims.region();
    nodes = IntStream.range(0, ids.length).toArray();
    CsrGraph region = graph.induced(ids);
    subgraphs = new Subgraphs(region);
    Arrays.stream(places(givenSeeds)).forEach(given::set);
    partition =
        new BlockPartition(
            new Part(
                region,
                Arrays.stream(ids).map(graph::degree).toArray(),
                graphNodes,
                graph.linkCount()),
            flow.progress());
    partition.claim(claims.growths().stream().map(growth -> places(growth.members())).toList());
  }

  /** Only the communities that hold a given seed are returned. */
  public static List<Refined> of(GrownRegion claims, int[] givenSeeds, LocalFlow flow) {
    Refinement refinement = new Refinement(claims, givenSeeds, flow);
    List<Refined> refined = new ArrayList<>();
    for (int[] members : refinement.refine()) {
      if (Arrays.stream(members).anyMatch(refinement.given::get)) {
        refined.addAll(refinement.onItsOwn(members));
      }
    }
    return refined;
  }

  private List<int[]> refine() {
    Set<IntArrayList> tried = new HashSet<>();
    partition.relax(nodes, group -> true);
    boolean divided = true;
    for (int cycle = 0; divided && cycle < MAX_CYCLES; cycle++) {
      divided = false;
      for (int[] members : partition.members(nodes)) {
        divided |=
            members.length >= LEAST_DIVISIBLE
                && tried.add(IntArrayList.wrap(members))
                && divide(members);
      }
      partition.relax(nodes, group -> true);
    }
    return partition.members(nodes);
  }

  private boolean divide(int[] members) {
    CsrGraph inside = subgraphs.induced(members);
    int[] order = bestLinkedFirst(inside);
    int tries = isNearClique(inside) ? 0 : inside.linkCount() < SMALL_GROUP ? SMALL_GROUP_TRIES : 1;
    for (int attempt = 0; attempt < tries; attempt++) {
      List<int[]> claims = new ArrayList<>();
      BitSet covered = new BitSet();
      long work = 0;
      for (int i = 0; i < order.length && work < SPLIT_EFFORT * inside.linkCount(); i++) {
        int seed = order[(i + attempt * order.length / tries) % order.length];
        if (!covered.get(seed)) {
          Growth growth = flow.grow(inside, seed);
          work += growth.linksRead();
          Arrays.stream(growth.members()).forEach(covered::set);
          claims.add(Assignments.pick(members, growth.members()));
        }
      }
      if (partition.divide(members, claims)) {
        return true;
      }
    }
    return false;
  }

  /**
   * One rate for all links between groups hides sister groups that link to each other often. So a
   * group is searched again as a graph of its own when there is cause to suspect several: it holds
   * several given seeds, or most of its pairs are linked, so that links no longer show degrees of
   * closeness.
   */
  private List<Refined> onItsOwn(int[] members) {
    CsrGraph inside = subgraphs.induced(members);
    int[] seeds = IntStream.range(0, members.length).filter(i -> given.get(members[i])).toArray();
    int[] memberIds = Assignments.pick(ids, members);
    boolean suspect = (seeds.length > 1 || density(inside) > 0.5) && !isNearClique(inside);
    if (suspect && members.length >= LEAST_DIVISIBLE && members.length < graphNodes) {
      GrownRegion claims = new GrownRegion(inside, Long.MAX_VALUE);
      new SeedRounds(seeds, MAX_CYCLES, 4 * SPLIT_EFFORT * inside.linkCount())
          .growAll(seed -> flow.grow(inside, seed), claims::add);
      List<Refined> parts = of(claims, seeds, flow);
      boolean keepsSeeds = parts.stream().mapToInt(part -> part.seeds.length).sum() >= seeds.length;
      if (keepsSeeds && (parts.size() > 1 || density(inside) > 0.5)) {
        return parts.stream()
            .map(
                part ->
                    new Refined(
                        Assignments.pick(memberIds, part.members),
                        Assignments.pick(memberIds, part.seeds)))
            .toList();
      }
    }
    return List.of(new Refined(memberIds, Assignments.pick(memberIds, seeds)));
  }

  /** The region's numbers for those of the nodes that are in it. */
  private int[] places(int[] graphIds) {
    return Arrays.stream(graphIds)
        .map(id -> Arrays.binarySearch(ids, id))
        .filter(place -> place >= 0)
        .toArray();
  }

  private static int[] bestLinkedFirst(CsrGraph graph) {
    int[] order = IntStream.range(0, graph.nodeCount()).toArray();
    IntArrays.mergeSort(order, (a, b) -> graph.degree(b) - graph.degree(a));
    return order;
  }

  private static boolean isNearClique(CsrGraph graph) {
    return density(graph) > 0.95;
  }

  private static double density(CsrGraph graph) {
    return graph.linkCount() / Math.max(1, graph.nodeCount() * (graph.nodeCount() - 1.0));
  }
}
