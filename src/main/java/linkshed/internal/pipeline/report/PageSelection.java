package linkshed.internal.pipeline.report;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.communities.CommunityProfile;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.math.selection.TopK;

/**
 * Orders the pages worth showing, so that any prefix of the order is a fair picture of the run. It
 * holds no more pages than can be shown. The order is:
 *
 * <ol>
 *   <li>the best pages overall;
 *   <li>those that each community's card names;
 *   <li>more of each community in turn;
 *   <li>the rest, by authority.
 * </ol>
 */
final class PageSelection {
  static final int MAP_PAGES = 2000;

  private static final int CARDS = 500;
  static final int ON_A_CARD = 5;
  static final int BEST_OVERALL = 50;

  /** The part of the map that communities may fill. */
  private static final int MEMBER_PAGES = MAP_PAGES * 3 / 4;

  /**
   * The chosen pages.
   *
   * @param outsiders those among them that are members of a community but not of the base set
   * @param cards for each community that may have a card, the length of the prefix that holds its
   *     pages
   * @param total the pages that there were to choose from
   */
  record Choice(List<Score> pages, Set<String> outsiders, Map<Integer, Integer> cards, int total) {}

  private record Leaders(
      TopK<Score> authorities, TopK<Score> hubs, List<Score> seeds, Set<String> seedNames) {
    Leaders(int depth, CommunityProfile profile) {
      this(
          best(depth, Score::getAuthority),
          best(depth, Score::getHub),
          new ArrayList<>(),
          profile.seeds().stream().limit(ON_A_CARD).collect(Collectors.toSet()));
    }

    void offer(Score score) {
      authorities.offer(score);
      hubs.offer(score);
      if (seedNames.contains(score.getPage())) {
        seeds.add(score);
      }
    }
  }

  private final CommunityCatalogue catalogue;
  private final int limit;
  private final int depth;
  private final List<Score> authorities = new ArrayList<>();
  private final Set<String> wanted = new HashSet<>();
  private final List<Score> included = new ArrayList<>();
  private final TopK<Score> hubs = best(MAP_PAGES / 2, Score::getHub);
  private final TopK<Score> pageranks = best(BEST_OVERALL, Score::getPagerank);
  private final Map<Integer, Leaders> leaders = new LinkedHashMap<>();
  private final LongOpenHashSet seenMembers = new LongOpenHashSet();
  private final Map<String, Score> outsiders = new LinkedHashMap<>();
  private final boolean wholeGraph;
  private int total;

  /** With the whole graph for a base set, no member can lie outside it. */
  PageSelection(CommunityCatalogue catalogue, int exportPages, boolean wholeGraph) {
    this.catalogue = catalogue;
    this.wholeGraph = wholeGraph;
    limit = Math.max(MAP_PAGES, exportPages);

    depth = MEMBER_PAGES / Math.max(1, catalogue.leading().size());
    leadingFirst(catalogue, CARDS)
        .forEach(id -> leaders.put(id, new Leaders(depth, catalogue.get(id))));
  }

  /** The ids of the first few communities, those that lead before the rest. */
  static Stream<Integer> leadingFirst(CommunityCatalogue catalogue, int limit) {
    return Stream.concat(
            catalogue.leading().stream(), catalogue.all().stream().map(CommunityProfile::id))
        .distinct()
        .limit(limit);
  }

  /** Asks, before any page is offered, that these be on the map if they are in the base set. */
  void include(Set<String> names) {
    wanted.addAll(names);
  }

  /** Takes the base set's pages, best authority first. Returns the page's communities. */
  int[] offer(Score score) {
    total++;
    if (authorities.size() < limit) {
      authorities.add(score);
    }
    if (!wanted.isEmpty() && wanted.contains(score.getPage())) {
      included.add(score);
    }
    hubs.offer(score);
    pageranks.offer(score);
    int[] communities = catalogue.memberships().of(score.getPage());
    offerToLeaders(score, communities);
    if (!wholeGraph && communities.length > 0) {
      seenMembers.add(NodeKey.of(score.getPage()));
    }
    return communities;
  }

  /** After the base set, takes a community's members that were not in it. */
  void offerOutsiders(Community community) {
    for (Member member : community.getMembers()) {
      String page = member.getPage();
      if (seenMembers.add(NodeKey.of(page))) {
        total++;
        Score unranked = new Score(-total, page, "", 0.0, 0.0, 0.0, 0.0);
        offerToLeaders(unranked, catalogue.memberships().of(page));
        if (outsiders.size() < limit) {
          outsiders.put(page, unranked);
        }
      }
    }
  }

  List<Score> bestAuthorities(int count) {
    return between(authorities, 0, count);
  }

  Choice choose() {
    Map<String, Score> order = new LinkedHashMap<>();
    Consumer<Score> add = score -> order.putIfAbsent(score.getPage(), score);

    List<Score> byHub = hubs.inOrder();
    Stream.of(authorities, byHub, pageranks.inOrder(), included)
        .forEach(best -> between(best, 0, BEST_OVERALL).forEach(add));
    Map<Integer, Integer> cards = new LinkedHashMap<>();
    leaders.forEach(
        (id, of) -> {
          if (order.size() < MEMBER_PAGES || total <= MAP_PAGES) {
            of.seeds.forEach(add);
            between(of.authorities.inOrder(), 0, ON_A_CARD).forEach(add);
            between(of.hubs.inOrder(), 0, ON_A_CARD).forEach(add);
            cards.put(id, order.size());
          }
        });
    // Authorities seldom link to one another, so it takes hubs to give a map its shape.
    List<List<Score>> columns =
        leaders.values().stream()
            .flatMap(of -> Stream.of(of.authorities.inOrder(), of.hubs.inOrder()))
            .toList();
    for (int place = ON_A_CARD; place < depth; place++) {
      for (int i = 0; i < columns.size() && order.size() < MEMBER_PAGES; i += 2) {
        between(columns.get(i), place, place + 1).forEach(add);
        between(columns.get(i + 1), place, place + 1).forEach(add);
      }
    }
    for (int place = 0; place < MAP_PAGES && order.size() < MAP_PAGES; place++) {
      between(authorities, place, place + 1).forEach(add);
      between(byHub, place, place + 1).forEach(add);
    }
    authorities.forEach(add);
    outsiders.values().forEach(add);
    List<Score> pages = order.values().stream().limit(limit).toList();
    Set<String> outside =
        pages.stream()
            .filter(page -> page.getId() < 0)
            .map(Score::getPage)
            .collect(Collectors.toSet());
    return new Choice(pages, outside, cards, total);
  }

  private void offerToLeaders(Score score, int[] communities) {
    for (int id : communities) {
      Leaders of = leaders.get(id);
      if (of != null) {
        of.offer(score);
      }
    }
  }

  /**
   * The few best by one column. Ties are in the base set's order, and then come the outsiders as
   * they were met.
   */
  private static TopK<Score> best(int count, ToDoubleFunction<Score> column) {
    return new TopK<>(
        count,
        (a, b) -> {
          int order = Double.compare(column.applyAsDouble(b), column.applyAsDouble(a));
          order = order != 0 ? order : Math.max(0, -a.getId()) - Math.max(0, -b.getId());
          return order != 0 ? order : RankOutput.BEST_FIRST.compare(a, b);
        });
  }

  /** A sublist, clipped to the end of the list. */
  private static List<Score> between(List<Score> scores, int from, int to) {
    return scores.subList(Math.min(from, scores.size()), Math.min(to, scores.size()));
  }
}
