package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.records.ChanceVerdict;
import org.apache.hadoop.conf.Configuration;

/**
 * A way to find communities. To add one, implement this and list it in {@code CommunityMethods}.
 */
public interface CommunityMethod {
  /** As typed after {@code --communities}. */
  String name();

  /** The options that it reads, beside {@link CommunityOptions#COMMON}. Methods may share one. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Whether it searches the whole graph, as the published max-flow methods do, or the base set. */
  default boolean searchesWholeGraph() {
    return false;
  }

  default boolean usesSeeds() {
    return false;
  }

  /** Whether it ranks communities by cohesion alone, which puts the smallest cliques first. */
  default boolean ranksByCohesion() {
    return false;
  }

  /**
   * Whether its groups are disjoint and may cover the graph, so that no one task should hold them
   * all.
   */
  default boolean partitionsGraph(Configuration conf) {
    return false;
  }

  /** The size below which a community is left out, unless {@code --min-size} is given. */
  default int minSize(Configuration conf, boolean hasTopic) {
    return 1;
  }

  /** How many communities are kept, from the first on. */
  default int maxCommunities(Configuration conf) {
    return Integer.MAX_VALUE;
  }

  /** Sets the groups' Q beside chance, which only a method that divides a whole graph can do. */
  default Optional<ChanceVerdict> againstChance(StageRun run, FoundGroups found, double q)
      throws IOException {
    return Optional.empty();
  }

  /** Runs the method's jobs. Gives nothing, after a warning, when there is no group to describe. */
  Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException;
}
