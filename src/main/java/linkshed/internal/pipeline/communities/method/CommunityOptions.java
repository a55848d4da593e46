package linkshed.internal.pipeline.communities.method;

import java.util.List;
import linkshed.internal.engine.settings.Option;
import org.apache.hadoop.fs.Path;

/** The options that several methods share. */
public final class CommunityOptions {

  public static final Option<Integer> SEEDS =
      Option.integer(
          "seeds",
          null,
          1,
          100_000,
          "How many authorities seed a community (flow: one for each community that it finds; otherwise 10)");
  public static final Option<Path> SEED_FILE =
      Option.file("seed-file", "Pages to grow communities from, one a line");
  public static final Option<Integer> MIN_SIZE =
      Option.integer(
          "min-size",
          null,
          1,
          Integer.MAX_VALUE,
          "Leave out smaller communities (3 for cric; for flow without a seed file, 3 on a topic and 2 without; otherwise 1)");

  public static final Option<Boolean> DISJOINT =
      Option.flag("disjoint", "Put each page in one community only");
  public static final Option<Double> REPAIR_THRESHOLD =
      Option.real(
          "repair-threshold",
          2,
          0,
          1_000_000,
          "With --disjoint, a page moves when its neighbours outside over those inside pass this");
  public static final Option<Integer> ROUNDS =
      Option.integer(
          "rounds",
          8,
          1,
          100,
          "The most rounds of seeds, for flake, and for flow with a seed file");
  public static final Option<Integer> NEIGHBOURHOOD =
      Option.integer(
          "neighbourhood-links",
          1_000_000,
          10,
          100_000_000,
          "The most links to search around a seed");
  public static final Option<Integer> DEPTH =
      Option.integer("depth", 2, 1, 100, "How many links ph-maxflow and flake follow from a seed");

  /** Those that the stage itself reads. */
  public static final List<Option<?>> COMMON =
      List.of(SEEDS, SEED_FILE, MIN_SIZE, DISJOINT, REPAIR_THRESHOLD);

  private CommunityOptions() {}
}
