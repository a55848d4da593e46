package linkshed.internal.tools.generate;

import java.time.LocalDate;
import java.util.List;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.planted.PlantedGraph;
import org.apache.hadoop.conf.Configuration;

/** What to generate: the command's options, and the parameters of {@link GenerateJob}. */
record GeneratorSettings(PlantedGraph.Parameters shape, Format format, int words, int periods) {
  enum Format {
    EDGES,
    WARC
  }

  static final Option<Format> FORMAT =
      Option.choice("format", Format.EDGES, "An edge list, or a crawl with topical text");
  static final Option<Integer> NODES = Option.integer("nodes", 10_000, 10, 1_000_000_000, "Pages");
  static final Option<Double> DEGREE =
      Option.real("degree", 10, 1, 1000, "Mean links from a page; small communities lower it");
  static final Option<Double> MIXING =
      Option.real("mixing", 0.2, 0, 1, "The share of links that leave a community");
  static final Option<Double> OVERLAP =
      Option.real("overlap", 0, 0, 1, "The share of pages in two communities");
  static final Option<Integer> SMALLEST =
      Option.integer("smallest", 30, 3, 100_000_000, "The least size of a community");
  static final Option<Integer> LARGEST =
      Option.integer(
          "largest",
          300,
          3,
          100_000_000,
          "The greatest size of a community; the last may be larger");
  static final Option<Integer> POPULAR =
      Option.integer(
          "popular-links", 0, 0, Integer.MAX_VALUE, "Further links, all to the first page");
  static final Option<Integer> WORDS =
      Option.integer("words", 200, 1, 100_000, "Words on a page of a crawl");
  static final Option<Integer> PERIODS =
      Option.integer(
          "periods",
          1,
          1,
          90,
          "Years of dated links, with planted splits, merges, births and ends");
  static final Option<Integer> SEED =
      Option.integer("random-seed", 1, 0, Integer.MAX_VALUE, "The same seed gives the same files");
  static final List<Option<?>> OPTIONS =
      List.of(
          Command.OUTPUT,
          FORMAT,
          NODES,
          DEGREE,
          MIXING,
          OVERLAP,
          SMALLEST,
          LARGEST,
          POPULAR,
          WORDS,
          PERIODS,
          SEED);

  private static final int PAGES_PER_HOST = 4;

  static GeneratorSettings of(Configuration conf) {
    if (SMALLEST.get(conf) > LARGEST.get(conf)) {
      throw new UsageException(
          "--smallest "
              + SMALLEST.get(conf)
              + " is above --largest "
              + LARGEST.get(conf)
              + "; change one of them");
    }
    if (PERIODS.get(conf) > 1 && OVERLAP.get(conf) > 0) {
      throw new UsageException(
          "a timeline puts a page in one community, so --periods and --overlap do not go together; leave one out");
    }
    PlantedGraph.Parameters shape =
        new PlantedGraph.Parameters(
            NODES.get(conf),
            DEGREE.get(conf),
            MIXING.get(conf),
            OVERLAP.get(conf),
            SMALLEST.get(conf),
            LARGEST.get(conf),
            POPULAR.get(conf),
            SEED.get(conf));
    return new GeneratorSettings(shape, FORMAT.get(conf), WORDS.get(conf), PERIODS.get(conf));
  }

  LocalDate day(int period) {
    return periods == 1 ? LocalDate.of(2020, 1, 1) : LocalDate.of(2001 + period, 6, 15);
  }

  String name(PlantedGraph graph, int node) {
    if (format == Format.EDGES) {
      return Integer.toString(node);
    }
    int community = graph.communities().blockOf(node);
    int place = node - graph.communities().first(community);
    return "http://site"
        + place / PAGES_PER_HOST
        + "."
        + PageText.topicWord(community, 0)
        + ".example/"
        + place;
  }

  /** The nodes of each file, which has about a million links or ten thousand pages. */
  Blocks files() {
    double perFile = format == Format.EDGES ? 1e6 / shape.degree() : 1e4;
    return Blocks.even(shape.nodes(), (int) Math.ceil(shape.nodes() / perFile));
  }
}
