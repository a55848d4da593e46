package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.ranking.Rankers;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;

/**
 * The nodes that the focused ranker lists for their text alone, as no other owner cites them on the
 * topic.
 *
 * @param applies false without a query, and for the published rankers, whose scores all come from
 *     links
 */
record MatchOnly(boolean applies, Map<String, Integer> voters) {
  static final String NAME = "match_only";

  /** A topic is thinly linked unless so many of its ten best are each cited by so many owners. */
  private static final int WELL_CITED = 2;

  static MatchOnly read(StageRun run) throws IOException {
    RecordSet<QueryResult> survey = run.read(TopicOutput.TYPE).survey();
    if (survey.isEmpty()
        || !Rankers.named(run.result(RankOutput.TYPE).facts().get(RankOutput.RANKER))
            .usesPriors()) {
      return new MatchOnly(false, Map.of());
    }
    return new MatchOnly(
        true,
        survey.first(0).getCandidates().stream()
            .collect(Collectors.toMap(AuthorityCandidate::getNode, AuthorityCandidate::getVoters)));
  }

  boolean has(String node) {
    return voters.getOrDefault(node, -1) == 0;
  }

  /** Adds to a node's entry in summary.json or the report. */
  void addTo(ObjectNode json, String node) {
    if (applies) {
      json.put(NAME, has(node)).put("voters", voters.get(node));
    }
  }

  boolean isThinlyLinked(List<Score> best) {
    return applies
        && best.stream()
                .filter(score -> voters.getOrDefault(score.getPage(), 0) >= WELL_CITED)
                .count()
            < WELL_CITED;
  }
}
