package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.avro.CommunityTies;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.communities.CommunityProfile;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.partition.Agglomeration;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.math.selection.TopK;

/** Clusters many communities into a few families by the links between them, for the overview. */
final class CommunityFamilies {
  /** With fewer communities than this, there are no families. */
  private static final int FEWEST_COMMUNITIES = 100;

  private static final int MAX_FAMILIES = 24;

  /** The most communities that the overview names. */
  static final int LISTED = 2000;

  private static final int BEST_PAGES = 3;

  /**
   * @param id from 1, largest first
   * @param communities largest first
   * @param rest whether it is the catch-all for communities in no other family
   */
  record Family(int id, List<CommunityProfile> communities, boolean rest) {
    /** A page counts once for each of its communities. */
    long size() {
      return sizeOf(communities);
    }
  }

  private final List<Family> all = new ArrayList<>();
  private final Int2IntOpenHashMap familyOf = new Int2IntOpenHashMap();
  private final Int2ObjectOpenHashMap<TopK<Score>> best = new Int2ObjectOpenHashMap<>();

  /**
   * On the whole graph nearly all authority scores are 0, so pages are picked by PageRank instead.
   */
  CommunityFamilies(CommunityCatalogue catalogue, List<CommunityTies> ties, boolean wholeGraph) {
    if (catalogue.all().size() >= FEWEST_COMMUNITIES) {
      cluster(catalogue, ties);
    }
    Comparator<Score> order =
        wholeGraph ? ScoreOrder.by(Score::getPagerank, Score::getPage) : RankOutput.BEST_FIRST;
    for (Family family : all) {
      family.communities.forEach(community -> familyOf.put(community.id(), family.id));
      listed(family, LISTED)
          .forEach(community -> best.put(community.id(), new TopK<>(BEST_PAGES, order)));
    }
  }

  private void cluster(CommunityCatalogue catalogue, List<CommunityTies> ties) {
    LinkList links = new LinkList();
    for (CommunityTies of : ties) {
      for (int i = 0; i < of.getOthers().size(); i++) {
        links.addBothWays(of.getCommunity() - 1, of.getOthers().get(i) - 1, of.getPairs().get(i));
      }
    }
    int[] labels = Agglomeration.labels(links.toCsr(0, catalogue.all().size()), MAX_FAMILIES);
    List<List<CommunityProfile>> groups =
        NodesByLabel.of(labels).groups().stream()
            .map(
                members ->
                    Arrays.stream(members).mapToObj(index -> catalogue.get(index + 1)).toList())
            .sorted(Comparator.comparingLong(group -> -sizeOf(group)))
            .toList();
    // Small islands would crowd the overview with tiles too small to read.
    long least = sizeOf(catalogue.all()) / 200;
    Set<CommunityProfile> placed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (List<CommunityProfile> group : groups) {
      if (all.size() < MAX_FAMILIES && sizeOf(group) >= least) {
        all.add(new Family(all.size() + 1, largestFirst(group.stream()), false));
        placed.addAll(group);
      }
    }
    if (placed.size() < catalogue.all().size()) {
      all.add(
          new Family(
              all.size() + 1,
              largestFirst(
                  catalogue.all().stream().filter(community -> !placed.contains(community))),
              true));
    }
  }

  private static List<CommunityProfile> largestFirst(Stream<CommunityProfile> communities) {
    return communities.sorted(Comparator.comparingInt(community -> -community.size())).toList();
  }

  private static long sizeOf(Collection<CommunityProfile> communities) {
    return communities.stream().mapToLong(CommunityProfile::size).sum();
  }

  List<Family> all() {
    return all;
  }

  /** A community's family, or 0. */
  int of(int community) {
    return familyOf.get(community);
  }

  /**
   * A family's largest communities. The limit is for all families together, and is shared evenly;
   * what a small family does not use goes to the others.
   */
  List<CommunityProfile> listed(Family family, int limit) {
    int[] counts = all.stream().mapToInt(other -> other.communities.size()).sorted().toArray();
    int left = limit;
    for (int i = 0; i < counts.length; i++) {
      int share = left / (counts.length - i);
      if (counts[i] > share) {
        return family.communities.subList(0, Math.min(share, family.communities.size()));
      }
      left -= counts[i];
    }
    return family.communities;
  }

  /** Takes a page of the base set, with its communities. */
  void offer(Score page, int[] communities) {
    for (int community : communities) {
      TopK<Score> pages = best.get(community);
      if (pages != null) {
        pages.offer(page);
      }
    }
  }

  List<Score> bestPages(int community) {
    return best.containsKey(community) ? best.get(community).inOrder() : List.of();
  }

  /** A family's entry in summary.json. */
  static ObjectNode toJson(Family family) {
    return Json.object()
        .put("id", family.id)
        .put("community_count", family.communities.size())
        .put("size", family.size())
        .put("rest", family.rest);
  }
}
