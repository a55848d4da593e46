package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import linkshed.internal.math.cohesion.Subgraphs;
import linkshed.internal.math.community.Refinement.Refined;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.parallel.Parallel;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;

/**
 * Flow on a whole undirected graph in memory: every node that has a link gets one connected
 * community. A small graph's seeds are each grown by {@link LocalFlow}. A larger one is cut into
 * parts by {@link Leiden}, each part gets a {@link PartSearch}, and then the groups of all parts
 * settle together. That takes near-linear time, and about 30 bytes an arc.
 *
 * @param communities in the order of their best nodes, each with one seed
 * @param rounds of seeds; the parts' seeds count as one
 */
public record FlowCommunities(
    List<Refined> communities, int rounds, int seedsGrown, int cappedSeeds) {
  /** Beyond this many arcs, growing each seed takes too long: a minute at four times as many. */
  public static final int SMALL_GRAPH = 50_000;

  public static final int DEFAULT_ROUNDS = 8;
  public static final int DEFAULT_LINK_CAP = 1_000_000;

  /** {@code bestFirst} lists every node, best authority first. */
  public static FlowCommunities of(
      CsrGraph undirected, int[] bestFirst, int maxRounds, LocalFlow flow) {
    int[] places = new int[bestFirst.length];
    for (int place = 0; place < bestFirst.length; place++) {
      places[bestFirst[place]] = place;
    }
    if (undirected.linkCount() <= SMALL_GRAPH) {
      SeedRounds rounds =
          new SeedRounds(
              new int[0],
              Arrays.stream(bestFirst).filter(node -> undirected.degree(node) > 0).iterator(),
              maxRounds,
              Long.MAX_VALUE);
      GrownRegion region = new GrownRegion(undirected, Long.MAX_VALUE);
      rounds.growAll(
          seed -> flow.grow(undirected, seed),
          growth -> {
            if (growth.accepted()) {
              region.add(growth);
            }
          });
      if (rounds.limit() == SeedRounds.Limit.NONE) {
        List<Refined> refined = Refinement.of(region, new int[0], flow);
        BitSet seeds = new BitSet();
        refined.forEach(community -> seeds.set(community.seeds()[0]));
        List<int[]> groups =
            Completion.of(undirected, refined.stream().map(Refined::members).toList());
        return new FlowCommunities(
            ranked(groups, places, seeds),
            rounds.count(),
            rounds.seedsGrown(),
            rounds.cappedSeeds());
      }
    }
    List<int[]> groups = byParts(undirected, places, flow.progress());
    return new FlowCommunities(ranked(groups, places, new BitSet()), 1, groups.size(), 0);
  }

  /** A part, with its nodes' ids in the graph. */
  private record Region(int[] nodes, Part part) {
    List<int[]> groups(int[] places, Runnable progress) {
      return PartSearch.groups(part, Assignments.pick(places, nodes), progress).stream()
          .map(group -> Assignments.pick(nodes, group))
          .toList();
    }
  }

  private static List<int[]> withinParts(CsrGraph graph, int[] places, Runnable progress) {
    Part whole = Part.whole(graph);
    Subgraphs subgraphs = new Subgraphs(graph);
    List<int[]> parts = Leiden.communities(graph, progress);
    List<Region> regions =
        parts.stream()
            .map(
                nodes ->
                    new Region(
                        nodes,
                        new Part(
                            subgraphs.induced(nodes),
                            Assignments.pick(whole.degrees(), nodes),
                            graph.nodeCount(),
                            graph.linkCount())))
            .toList();
    return Parallel.map(
            regions,
            region -> region.part.links().linkCount(),
            region -> region.groups(places, progress))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The search of a larger graph. Places are those of the nodes in the order of seeds. */
  public static List<int[]> byParts(CsrGraph graph, int[] places, Runnable progress) {
    List<int[]> groups = withinParts(graph, places, progress);
    int[] nodes = Assignments.singletons(graph.nodeCount());
    BlockPartition partition = new BlockPartition(Part.whole(graph), progress);
    partition.claim(groups);
    partition.relax(nodes, BlockPartition.CLAIMED);
    return Completion.of(graph, partition.members(nodes));
  }

  /** A group's seed is the best of the known seeds in it, or else its best node. */
  private static List<Refined> ranked(List<int[]> groups, int[] places, BitSet seeds) {
    SortedMap<Integer, Refined> ranked = new TreeMap<>();
    for (int[] members : groups) {
      int best = PartSearch.first(members, places);
      int[] known = Arrays.stream(members).filter(seeds::get).toArray();
      ranked.put(
          places[best],
          new Refined(
              members, new int[] {known.length == 0 ? best : PartSearch.first(known, places)}));
    }
    return List.copyOf(ranked.values());
  }
}
