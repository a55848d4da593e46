package linkshed.internal.communities;

import java.util.List;
import java.util.stream.Stream;
import linkshed.internal.cric.Cric;
import linkshed.internal.settings.Option;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The stage's options. */
final class CommunityOptions {
  static final Option<Method> METHOD =
      Option.choice("communities", Method.FLOW, "How to find communities");
  static final Option<Integer> SEEDS =
      Option.integer(
          "seeds",
          null,
          1,
          100_000,
          "How many authorities seed a community (flow: one for each community that it finds; otherwise 10)");
  static final Option<Path> SEED_FILE =
      Option.file("seed-file", "Pages to grow communities from, one a line");
  static final Option<Integer> MIN_SIZE =
      Option.integer(
          "min-size",
          null,
          1,
          Integer.MAX_VALUE,
          "Leave out smaller communities (3 for cric, and for flow without a seed file; otherwise 1)");
  static final Option<Double> MIN_RELEVANCE =
      Option.real(
          "min-relevance",
          0.1,
          0,
          1,
          "flow leaves out a community of its own seeds unless a page in it is this relevant to the query");
  static final Option<Boolean> DISJOINT =
      Option.flag("disjoint", "Put each page in one community only");
  static final Option<Double> REPAIR_THRESHOLD =
      Option.real(
          "repair-threshold",
          2,
          0,
          1_000_000,
          "With --disjoint, a page moves when its neighbours outside over those inside pass this");
  static final Option<Integer> ROUNDS =
      Option.integer("rounds", 8, 1, 100, "The most rounds of seeds, for flow and flake");
  static final Option<Integer> NEIGHBOURHOOD =
      Option.integer(
          "neighbourhood-links",
          1_000_000,
          10,
          100_000_000,
          "The most links to search around a seed");
  static final Option<Integer> DEPTH =
      Option.integer("depth", 2, 1, 100, "How many links ph-maxflow and flake follow from a seed");
  static final Option<Integer> CAPACITY =
      Option.integer("capacity", 2, 1, 1_000_000, "A link's capacity in ph-maxflow");

  static final List<Option<?>> ALL =
      Stream.concat(
              Stream.<Option<?>>of(
                  METHOD,
                  SEEDS,
                  SEED_FILE,
                  MIN_SIZE,
                  MIN_RELEVANCE,
                  DISJOINT,
                  REPAIR_THRESHOLD,
                  ROUNDS,
                  NEIGHBOURHOOD,
                  DEPTH,
                  CAPACITY),
              Cric.OPTIONS.stream())
          .toList();

  private CommunityOptions() {}

  /** A community that the user asked for by its seed is kept, however small. */
  static int minSize(Configuration conf) {
    return MIN_SIZE
        .find(conf)
        .orElse(METHOD.get(conf) == Method.CRIC || choosesSeeds(conf) ? 3 : 1);
  }

  /**
   * The best authorities share a community, so flow's N seeds are those of its first N communities.
   */
  static int mostCommunities(Configuration conf) {
    return SEEDS.find(conf).filter(count -> choosesSeeds(conf)).orElse(Integer.MAX_VALUE);
  }

  private static boolean choosesSeeds(Configuration conf) {
    return METHOD.get(conf) == Method.FLOW && !SEED_FILE.isSet(conf);
  }
}
