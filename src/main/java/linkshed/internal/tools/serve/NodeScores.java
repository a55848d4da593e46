package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.OutputFolder;

/** What one answer says of its nodes. It holds the scores of the best {@link #HELD}. */
final class NodeScores {
  private static final int HELD = 200_000;

  /**
   * @param place by authority, from 1
   */
  record Standing(int place, Score score) {}

  private final Map<String, Standing> best = new LinkedHashMap<>();
  private final Optional<RankOutput> rank;
  private final CommunityCatalogue catalogue;
  private final Optional<String> query;

  NodeScores(OutputFolder folder) throws IOException {
    rank = folder.find(RankOutput.TYPE);
    query = rank.isEmpty() ? Optional.empty() : folder.read(TopicOutput.TYPE).query();
    catalogue = CommunityCatalogue.readIfThere(folder);
    scan(standing -> standing.place > HELD || best.put(standing.score.getPage(), standing) != null);
  }

  /** Goes down the ranking to the first that passes a test. */
  private Optional<Standing> scan(Predicate<Standing> test) throws IOException {
    if (rank.isPresent()) {
      try (MergedRecords<Score> scores = rank.get().bestFirst()) {
        for (int place = 1; scores.hasNext(); place++) {
          Standing standing = new Standing(place, scores.next());
          if (test.test(standing)) {
            return Optional.of(standing);
          }
        }
      }
    }
    return Optional.empty();
  }

  boolean areRanked() {
    return rank.isPresent();
  }

  Optional<String> query() {
    return query;
  }

  CommunityCatalogue catalogue() {
    return catalogue;
  }

  /**
   * Nothing for a node outside the base set. One that is not held costs a reading of the ranking.
   */
  Optional<Standing> of(String node) throws IOException {
    return best.containsKey(node) || best.size() < HELD
        ? held(node)
        : scan(standing -> standing.score.getPage().equals(node));
  }

  Optional<Standing> held(String node) {
    return Optional.ofNullable(best.get(node));
  }

  /** Best first. */
  Stream<Standing> allHeld() {
    return best.values().stream();
  }
}
