package linkshed.internal.data.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.CohesionOutput;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.Results;

/**
 * A run's communities as the report and the search show them: which come first, their colours, and
 * the one that each page is shown under.
 */
public final class CommunityCatalogue {
  private final Map<Integer, CommunityProfile> profiles = new LinkedHashMap<>();
  private final Memberships memberships = new Memberships();
  private final List<Integer> leading = new ArrayList<>();

  private CommunityCatalogue() {}

  /** One without communities, if the folder has none that are up to date. */
  public static CommunityCatalogue readIfThere(OutputFolder folder) throws IOException {
    return folder.find(CohesionOutput.TYPE).isPresent()
            && folder.find(LabelsOutput.TYPE).isPresent()
        ? read(folder)
        : new CommunityCatalogue();
  }

  public static CommunityCatalogue read(Results results) throws IOException {
    Map<Integer, String> labels = results.read(LabelsOutput.TYPE).byCommunity();
    Map<Integer, Cohesion> cohesion = results.read(CohesionOutput.TYPE).byCommunity();
    CommunitiesOutput found = results.read(CommunitiesOutput.TYPE);
    try (MergedRecords<Community> communities = found.inRankOrder()) {
      return of(
          communities, found.facts().get(CommunitiesOutput.RANKED_BY_COHESION), labels, cohesion);
    }
  }

  /** From communities in rank order, with their labels and measures by id. */
  public static CommunityCatalogue of(
      Iterator<Community> communities,
      boolean rankedByCohesion,
      Map<Integer, String> labels,
      Map<Integer, Cohesion> cohesion) {
    CommunityCatalogue catalogue = new CommunityCatalogue();
    Map<Integer, long[]> members = new HashMap<>();

    while (communities.hasNext()) {
      Community community = communities.next();
      int id = community.getId();
      catalogue.profiles.put(
          id, CommunityProfile.of(community, labels.getOrDefault(id, ""), cohesion.get(id)));
      long[] nodes =
          community.getMembers().stream().map(Member::getPage).mapToLong(NodeKey::of).toArray();
      Arrays.stream(nodes).forEach(node -> catalogue.memberships.add(id, node));
      if (rankedByCohesion) {
        members.put(id, nodes);
      }
    }
    Collection<CommunityProfile> first =
        rankedByCohesion && members.size() > Palette.SIZE
            ? LeadingCommunities.bySubstance(
                catalogue.all(), members, catalogue.memberships, Palette.SIZE)
            : catalogue.all();
    first.stream().limit(Palette.SIZE).forEach(profile -> catalogue.leading.add(profile.id()));
    return catalogue;
  }

  /** In rank order. */
  public Collection<CommunityProfile> all() {
    return profiles.values();
  }

  public CommunityProfile get(int id) {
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
    if (communities.length < 2) {
      return communities.length == 0 ? 0 : communities[0];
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
    return Palette.css(colour(id));
  }

  /** The colour of a family of communities, or grey for 0. */
  public String familyColour(int family) {
    return Palette.css(family == 0 ? Palette.GREY : Palette.leading((family - 1) % Palette.SIZE));
  }
}
