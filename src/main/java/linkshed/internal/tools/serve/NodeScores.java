package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.records.RelevantPage;

/** One answer's scores and communities, by node. The best nodes' scores are cached in memory. */
final class NodeScores {
  private static final int MAX_CACHED = 200_000;

  /**
   * @param position in the ranking by authority, from 1
   */
  record RankedNode(int position, Score score) {}

  private final Map<String, RankedNode> cache = new LinkedHashMap<>();
  private final Optional<RankOutput> rank;
  private final CommunityCatalogue catalogue;
  private final Optional<TopicOutput> topic;

  NodeScores(OutputFolder folder) throws IOException {
    rank = folder.find(RankOutput.TYPE);
    topic = rank.isEmpty() ? Optional.empty() : Optional.of(folder.read(TopicOutput.TYPE));
    catalogue = CommunityCatalogue.readIfThere(folder);
    scan(
        ranked ->
            ranked.position > MAX_CACHED || cache.put(ranked.score.getPage(), ranked) != null);
  }

  /** Reads the ranking, best first, and stops at the first node that passes a test. */
  private Optional<RankedNode> scan(Predicate<RankedNode> test) throws IOException {
    if (rank.isPresent()) {
      try (MergedRecords<Score> scores = rank.get().bestFirst()) {
        for (int position = 1; scores.hasNext(); position++) {
          RankedNode ranked = new RankedNode(position, scores.next());
          if (test.test(ranked)) {
            return Optional.of(ranked);
          }
        }
      }
    }
    return Optional.empty();
  }

  boolean hasRanking() {
    return rank.isPresent();
  }

  Optional<String> query() {
    return topic.flatMap(TopicOutput::query);
  }

  LeftOut leftOut() {
    return topic.map(TopicOutput::leftOut).orElse(LeftOut.NONE);
  }

  /** The query's best matches, most relevant first. */
  List<RelevantPage> relevantPages() throws IOException {
    return topic.isEmpty()
        ? List.of()
        : topic.get().survey().readAll().stream()
            .flatMap(result -> result.getRelevantPages().stream())
            .toList();
  }

  CommunityCatalogue catalogue() {
    return catalogue;
  }

  /** Empty for a node outside the base set. A cache miss may cost a scan of the ranking. */
  Optional<RankedNode> of(String node) throws IOException {
    return cache.containsKey(node) || cache.size() < MAX_CACHED
        ? cached(node)
        : scan(ranked -> ranked.score.getPage().equals(node));
  }

  Optional<RankedNode> cached(String node) {
    return Optional.ofNullable(cache.get(node));
  }

  /** Best first. */
  Stream<RankedNode> allCached() {
    return cache.values().stream();
  }
}
