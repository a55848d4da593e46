package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.math.tracking.Snapshot;
import linkshed.internal.records.LastingCommunity;

/** Gathers a lasting community's sizes and leaders, and picks the one label that it keeps. */
final class CommunityHistory {
  private static final int LEADERS = 5;

  /** A group's label applies if this share of the group is in the lasting community. */
  private static final double LEAST_OVERLAP = 0.8;

  /** A leader with this share of the first one's score is named beside it. */
  private static final double PEER_SHARE = 0.5;

  private static final int NAMED = 2;

  private record Candidate(String label, int size) {}

  private final int id;
  private final int[] sizes;

  /**
   * Each leader's degree as a share of the top degree. It is summed over the periods, so that one
   * odd period decides nothing.
   */
  private final Map<String, Double> leaderScores = new HashMap<>();

  /** For each member that was ever the best connected, the label of its largest such group. */
  private final Map<String, Candidate> labels = new HashMap<>();

  CommunityHistory(int id, int periods) {
    this.id = id;
    sizes = new int[periods];
  }

  /** The members are indexes into the period's snapshot. */
  void add(int period, PeriodCommunities found, IntList members) {
    Snapshot now = found.snapshot();
    sizes[period] = members.size();
    TopK<Integer> best = new TopK<>(LEADERS, ScoreOrder.by(now::weight, found.names()::get));
    members.forEach(best::offer);
    int leader = best.inOrder().get(0);
    best.inOrder()
        .forEach(
            member ->
                leaderScores.merge(
                    found.names().get(member),
                    (double) now.weight(member) / now.weight(leader),
                    Double::sum));
    int group = now.group(leader);
    long shared = members.intStream().filter(member -> now.group(member) == group).count();
    String label = found.labels().get(group);
    if (label != null && shared >= LEAST_OVERLAP * now.groupSize(group)) {
      labels.merge(
          found.names().get(leader),
          new Candidate(label, (int) shared),
          BinaryOperator.maxBy(Comparator.comparingInt(Candidate::size)));
    }
  }

  LastingCommunity toRecord() {
    List<Map.Entry<String, Double>> leaders =
        leaderScores.entrySet().stream()
            .sorted(ScoreOrder.by(Map.Entry::getValue, Map.Entry::getKey))
            .limit(LEADERS)
            .toList();
    List<String> peers =
        leaders.stream()
            .limit(NAMED)
            .filter(leader -> leader.getValue() >= PEER_SHARE * leaders.get(0).getValue())
            .map(Map.Entry::getKey)
            .toList();
    // Prefer a label from page text. One that only names a member is rebuilt to name its peers too.
    String label =
        peers.stream()
            .map(labels::get)
            .filter(Objects::nonNull)
            .map(Candidate::label)
            .findFirst()
            .filter(text -> peers.size() == 1 || !text.startsWith(LabelsOutput.AROUND))
            .orElseGet(() -> LabelsOutput.AROUND + String.join(" and ", peers));
    return new LastingCommunity(
        id, label, leaders.stream().map(Map.Entry::getKey).toList(), IntArrayList.wrap(sizes));
  }
}
