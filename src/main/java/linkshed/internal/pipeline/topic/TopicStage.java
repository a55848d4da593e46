package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Chooses the pages under study, the base set, and says how well each fits the topic. */
public final class TopicStage implements Stage {
  static final Option<String> QUERY =
      Option.text(
          "query",
          "TEXT",
          "The topic: words, \"a phrase\", -word, a OR b, prefix*, site:HOST, lang:de");
  static final Option<Path> ROOT_FILE =
      Option.file("root-file", "The topic's root pages, one a line");
  static final Option<Integer> ROOT_SIZE =
      Option.integer(
          "root-size", 200, 1, 10_000, "How many of the query's best pages make the root set");
  static final Option<Integer> IN_LINKS =
      Option.integer(
          "in-links",
          50,
          0,
          Integer.MAX_VALUE,
          "How many of the pages that link to each root page join the base set");
  static final Option<Path> TERMS =
      Option.file("terms", "Terms related to the query, one a line, for the fuzzy ranker");

  @Override
  public OutputType<?> output() {
    return TopicOutput.TYPE;
  }

  @Override
  public int revision() {
    return 4;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(IngestOutput.TYPE, GraphOutput.TYPE, PageRankOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        QUERY,
        ROOT_FILE,
        LeftOut.OPTION,
        LeftOut.FILE,
        ROOT_SIZE,
        IN_LINKS,
        TERMS,
        RankOutput.OPTION,
        Furniture.OPTION);
  }

  /** A query that must be refused is refused here, before its index is built. */
  @Override
  public List<OutputType<?>> indexes(Configuration conf, Results earlier) throws IOException {
    Optional<String> query = QUERY.find(conf);
    if (query.isEmpty()) {
      return List.of();
    }
    TopicTerms.read(conf, query.get());
    if (earlier.read(IngestOutput.TYPE).pages().isEmpty()) {
      throw new UsageException(
          "--query needs the pages' text, and this input has only links; name the topic's pages with --root-file, or leave out --query");
    }
    return List.of(SearchIndexOutput.TYPE);
  }

  /**
   * A look-up in the index is small. The jobs that pass over the graph or the pages know their own
   * sizes.
   */
  @Override
  public long size(Results earlier) {
    return 0;
  }

  @Override
  public void run(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Optional<String> query = QUERY.find(conf);
    if (query.isEmpty() && TERMS.isSet(conf)) {
      throw new UsageException("--terms lists terms related to a query; give --query too");
    }
    new BaseSetSelection(run).select();
  }
}
