package linkshed.internal.view;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Label;
import linkshed.avro.Member;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.job.Records;
import linkshed.internal.stage.Results;
import org.apache.hadoop.conf.Configuration;

/** A run's communities as readers meet them: which lead, their colours, and each page's home. */
public final class Catalogue {
  private final Map<Integer, Profile> profiles = new LinkedHashMap<>();
  private final Memberships memberships = new Memberships();
  private final List<Integer> leading = new ArrayList<>();

  private Catalogue() {}

  public static Catalogue empty() {
    return new Catalogue();
  }

  public static Catalogue read(Configuration conf, Results results) throws IOException {
    Map<Integer, String> labels = new HashMap<>();
    Records.forEach(
        conf,
        results.of("labels").folder(),
        "labels",
        Label.class,
        label -> labels.put(label.getCommunity(), label.getText()));
    Map<Integer, Cohesion> cohesion = new HashMap<>();
    Records.forEach(
        conf,
        results.of("cohesion").folder(),
        "cohesion",
        Cohesion.class,
        measures -> cohesion.put(measures.getCommunity(), measures));
    try (MergedRecords<Community> communities = inRankOrder(conf, results)) {
      return of(communities, labels, cohesion);
    }
  }

  /** From communities in rank order, with their labels and measures by id. */
  public static Catalogue of(
      Iterator<Community> communities,
      Map<Integer, String> labels,
      Map<Integer, Cohesion> cohesion) {
    Catalogue catalogue = new Catalogue();
    Map<Integer, long[]> members = new HashMap<>();
    boolean rankedByCohesion = false;
    while (communities.hasNext()) {
      Community community = communities.next();
      int id = community.getId();
      catalogue.profiles.put(
          id, Profile.of(community, labels.getOrDefault(id, ""), cohesion.get(id)));
      long[] nodes =
          community.getMembers().stream().map(Member::getPage).mapToLong(NodeKey::of).toArray();
      Arrays.stream(nodes).forEach(node -> catalogue.memberships.add(id, node));
      members.put(id, nodes);
      rankedByCohesion |= community.getStrength() != null;
    }
    Collection<Profile> first =
        rankedByCohesion && members.size() > Palette.SIZE
            ? Leading.bySubstance(catalogue.all(), members, catalogue.memberships, Palette.SIZE)
            : catalogue.all();
    first.stream().limit(Palette.SIZE).forEach(profile -> catalogue.leading.add(profile.id()));
    return catalogue;
  }

  /** The communities with their members, one at a time. */
  public static MergedRecords<Community> inRankOrder(Configuration conf, Results results)
      throws IOException {
    return new MergedRecords<>(
        conf,
        results.of("communities").folder(),
        "communities",
        Community.class,
        Comparator.comparing(Community::getId));
  }

  /** In rank order. */
  public Collection<Profile> all() {
    return profiles.values();
  }

  public Profile get(int id) {
    return Objects.requireNonNull(profiles.get(id));
  }

  /** The ids of the dozen or fewer communities to show first. */
  public List<Integer> leading() {
    return Collections.unmodifiableList(leading);
  }

  public Memberships memberships() {
    return memberships;
  }

  /**
   * The one of a page's communities that it is shown under: the first of them to lead, or else the
   * best ranked. It is 0 for a page in none.
   */
  public int home(int[] communities) {
    if (communities.length == 0) {
      return 0;
    }
    return leading.stream()
        .filter(id -> Arrays.binarySearch(communities, id) >= 0)
        .findFirst()
        .orElse(communities[0]);
  }

  /** The colour of a community, or of none for 0, as 0xRRGGBB. */
  public int colour(int id) {
    int place = leading.indexOf(id);
    return id == 0 ? Palette.GREY : place >= 0 ? Palette.leading(place) : Palette.lesser(id);
  }

  public String cssColour(int id) {
    return "#" + HexFormat.of().toHexDigits(colour(id)).substring(2);
  }
}
