package linkshed.internal.pipeline.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.avro.MemberSample;
import linkshed.internal.data.communities.CommunityEdges;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.text.Sampling;

/** A bounded sample of each community's members, and the best-connected members of each. */
final class MemberSamples {
  /** The leading communities are read more fully than the rest. */
  private static final int LEADING = 100;

  private static final int LEADING_MEMBERS = 100;
  private static final int OTHER_MEMBERS = 20;
  private static final int MAX_NODES = 30_000;
  private static final int BEST_CONNECTED = 2;

  private final Set<String> nodes = new TreeSet<>();
  private final List<MemberSample> samples = new ArrayList<>();
  private final Map<Integer, List<String>> bestConnected = new HashMap<>();

  /** Sampling by hash makes overlapping communities draw the same members. */
  void add(Community community) {
    TopK<String> drawn =
        new TopK<>(
            community.getId() <= LEADING ? LEADING_MEMBERS : OTHER_MEMBERS,
            Comparator.comparingInt(Sampling::hash));
    boolean full = nodes.size() >= MAX_NODES;
    for (Member member : community.getMembers()) {
      if (!full || nodes.contains(member.getPage())) {
        drawn.offer(member.getPage());
      }
    }
    nodes.addAll(drawn.inOrder());
    samples.add(new MemberSample(community.getId(), drawn.inOrder()));
    bestConnected.put(community.getId(), findBestConnected(community));
  }

  /** In the order of the communities' ids. */
  List<MemberSample> all() {
    return samples.stream().sorted(Comparator.comparingInt(MemberSample::getCommunity)).toList();
  }

  Set<String> nodes() {
    return nodes;
  }

  String centre(int community) {
    return bestConnected(community).get(0);
  }

  List<String> bestConnected(int community) {
    return Objects.requireNonNull(bestConnected.get(community));
  }

  private static List<String> findBestConnected(Community community) {
    int[] degrees = CommunityEdges.degrees(community);
    TopK<Integer> best =
        new TopK<>(
            BEST_CONNECTED, (a, b) -> degrees[a] != degrees[b] ? degrees[b] - degrees[a] : a - b);
    IntStream.range(0, degrees.length).forEach(best::offer);
    return best.inOrder().stream()
        .map(member -> community.getMembers().get(member).getPage())
        .toList();
  }
}
