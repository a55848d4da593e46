package linkshed.internal.tools.explain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.records.QueryResult;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkFinder;

/** Why a node has its rank and its community, for the terminal or the workbench to show. */
public record Explanation(List<String> rank, List<ScorePart> parts, List<String> community) {
  /**
   * A part of an authority score. A node's parts add up to its score.
   *
   * @param words those of the citing link; may be empty
   */
  public record ScorePart(double score, String source, String words) {}

  /** The finder gives the words of links and the crawl's text, where there is an index. */
  public static Explanation of(OutputFolder folder, String node, Optional<LinkFinder> finder)
      throws IOException {
    TopicOutput topic = folder.read(TopicOutput.TYPE);
    Optional<QueryResult> survey = topic.survey().readAll().stream().findFirst();
    List<String> community = CommunityReasons.of(folder, node);
    int position = 0;
    try (MergedRecords<Score> scores = folder.read(RankOutput.TYPE).bestFirst()) {
      while (scores.hasNext()) {
        Score score = scores.next();
        position++;
        if (score.getPage().equals(node)) {
          ScoreParts parts = new ScoreParts(folder, score, survey, finder);
          List<String> rank = new ArrayList<>(List.of(place(score, position, topic)));
          rank.addAll(parts.remarks());
          survey.flatMap(result -> Absence.asCopy(result, node)).ifPresent(rank::add);
          return new Explanation(rank, parts.all(), community);
        }
      }
    }
    return new Explanation(
        List.of(
            "It is outside the base set"
                + onTopic(topic)
                + ", and so has no authority or hub score.",
            Absence.reason(folder, node, survey)),
        List.of(),
        community);
  }

  private static String place(Score score, int position, TopicOutput topic) {
    return score.getAuthority() == 0
        ? "It has no authority" + onTopic(topic) + ", as no link that counts leads to it."
        : String.format(
            Locale.ROOT,
            "It is number %,d of %,d%s, with an authority of %.4f.",
            position,
            topic.graph().nodeCount(),
            onTopic(topic),
            score.getAuthority());
  }

  private static String onTopic(TopicOutput topic) {
    return topic.query().map(query -> " for \"" + Clip.to(60, query) + "\"").orElse("");
  }
}
