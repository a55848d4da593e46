package linkshed.internal.data;

import java.io.IOException;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageResult;
import org.apache.hadoop.fs.Path;

/** The index of text, anchors and links, whose fields {@link PageIndex} describes. */
public record SearchIndexOutput(StageResult result, GraphOutput graph) {
  public static final OutputType<SearchIndexOutput> TYPE =
      new OutputType<>(
          "index",
          "index",
          (result, earlier) -> new SearchIndexOutput(result, earlier.read(GraphOutput.TYPE)));

  /** The folder of the shards, inside the stage's. */
  public static final String SHARDS = "shards";

  public static final Fact<Long> PAGES = Fact.count("pages");

  public StoredIndex stored(LeftOut leftOut) throws IOException {
    return new StoredIndex(
        new Path(result.folder(), SHARDS), graph.crawl().pages(), graph.nodeMapping(), leftOut);
  }

  /** An earlier linkshed's index has another layout, and must be built again. */
  public boolean isReadable() {
    return result.revision() > 4;
  }

  public CrawlIndex open() throws IOException {
    return stored(LeftOut.NONE).open();
  }
}
