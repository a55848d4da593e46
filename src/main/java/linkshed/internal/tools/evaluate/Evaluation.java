package linkshed.internal.tools.evaluate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.math.community.BestMatchScore;

/** Compares communities, given one by one, with the known groups. */
final class Evaluation {
  private final GroundTruth truth;
  private final List<int[]> found = new ArrayList<>();
  private final Set<String> unlabelled = new HashSet<>();

  /** For each seed whose group is known, its community. */
  private final Map<Integer, int[]> communityOfSeed = new TreeMap<>();

  Evaluation(GroundTruth truth) {
    this.truth = truth;
  }

  void add(Community community) {
    List<Member> members = community.getMembers();
    int[] known = truth.idsOf(members);
    if (known.length > 0) {
      found.add(known);
    }
    members.stream()
        .map(Member::getPage)
        .filter(page -> !truth.ids().containsKey(page))
        .forEach(unlabelled::add);
    Arrays.stream(truth.idsOf(members.stream().filter(Member::getSeed).toList()))
        .forEach(seed -> communityOfSeed.putIfAbsent(seed, known));
  }

  /** A rejected seed scores 0. */
  void addRejected(String page) {
    Integer seed = truth.ids().get(page);
    if (seed != null) {
      communityOfSeed.putIfAbsent(seed, new int[0]);
    }
  }

  /** The measures, in the order to print them. The facts come from the communities stage. */
  ObjectNode measures(Facts facts) {
    BestMatchScore ofFound = BestMatchScore.of(found, truth.groups(), truth.ids().size());
    BestMatchScore ofTruth = BestMatchScore.of(truth.groups(), found, truth.ids().size());
    ObjectNode measures =
        Json.object()
            .put("method", facts.get(CommunitiesOutput.METHOD))
            .put("communities", facts.get(CommunitiesOutput.COUNT))
            .put("known_groups", truth.groups().size())
            .put("precision", ofFound.share())
            .put("recall", ofTruth.share())
            .put("f1", (ofFound.f1() + ofTruth.f1()) / 2)
            .put("f1_of_communities", ofFound.f1())
            .put("f1_of_known_groups", ofTruth.f1());
    communityOfSeed.entrySet().stream()
        .mapToDouble(seed -> seedF1(seed.getKey(), seed.getValue()))
        .average()
        .ifPresent(mean -> measures.put("f1_of_seeds", mean));
    return measures
        .put("exact_precision", ofFound.exact())
        .put("exact_recall", ofTruth.exact())
        .put("q", facts.get(CommunitiesOutput.Q))
        .put("coverage", facts.get(CommunitiesOutput.COVERAGE))
        .put("pages_not_in_graph", truth.absent())
        .put("pages_not_in_truth", unlabelled.size());
  }

  /** The F1 of a seed's community against the best-matching known group that holds the seed. */
  private double seedF1(int seed, int[] community) {
    return truth.groups().stream()
        .filter(group -> Arrays.binarySearch(group, seed) >= 0)
        .mapToDouble(
            group ->
                2.0
                    * Arrays.stream(community)
                        .filter(page -> Arrays.binarySearch(group, page) >= 0)
                        .count()
                    / (group.length + community.length))
        .reduce(0, Math::max);
  }
}
