package linkshed.internal.data;

import java.io.IOException;
import java.util.Optional;
import linkshed.avro.SitePrefix;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageResult;
import org.apache.hadoop.fs.Path;

/** The whole graph, numbered and cut into blocks. Its sets are those of a {@link GraphFolder}. */
public record GraphOutput(StageResult result, IngestOutput crawl) {
  public static final OutputType<GraphOutput> TYPE =
      new OutputType<>(
          "graph",
          "ingest",
          (result, earlier) -> new GraphOutput(result, earlier.read(IngestOutput.TYPE)));

  public static final String SITE_PREFIXES = "prefixes";

  public static final Option<Path> SITES =
      Option.file("sites", "Your own sites: on each line a name and one of its URL prefixes");

  public static final Option<Integer> PARTITIONS =
      Option.integer(
          "partitions",
          null,
          1,
          100_000,
          "Graph blocks. Above 1, every iteration is MapReduce jobs (default: about one for each 5 million links)");

  public static final Fact<Long> NODES = Fact.count("nodes");
  public static final Fact<Long> LINKS = Fact.count("links");
  public static final Fact<Long> BLOCKS = Fact.count("partitions");
  public static final Fact<Long> SELF_LINKS = Fact.count("self_links");
  public static final Fact<Long> REPEATED_LINKS = Fact.count("repeated_links");

  public GraphFolder graph() throws IOException {
    return GraphFolder.open(result.conf(), result.folder());
  }

  public Level level() {
    return result.setting(Level.OPTION);
  }

  public NodeMapping nodeMapping() throws IOException {
    return result.findSetting(SITES).isEmpty()
        ? NodeMapping.to(level(), crawl.platforms())
        : NodeMapping.to(level(), crawl.platforms(), result.set(SITE_PREFIXES, SitePrefix.class));
  }

  public CapturedColumn capturedColumn() throws IOException {
    return CapturedColumn.read(crawl.captures(), nodeMapping());
  }

  public NameResolver nameResolver() throws IOException {
    return new NameResolver(nodeMapping(), crawl.aliases());
  }

  /** The number of blocks, if the user chose it. */
  public Optional<Integer> chosenPartitions() {
    return result.findSetting(PARTITIONS);
  }
}
