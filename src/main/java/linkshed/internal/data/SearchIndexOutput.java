package linkshed.internal.data;

import java.io.IOException;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageResult;
import org.apache.hadoop.fs.Path;
import org.apache.lucene.index.IndexReader;

/** The index of text, anchors and links, whose fields {@link PageIndex} describes. */
public record SearchIndexOutput(StageResult result, NodeMapping nodeMapping) {
  public static final OutputType<SearchIndexOutput> TYPE =
      new OutputType<>(
          "index",
          "index",
          (result, earlier) ->
              new SearchIndexOutput(result, earlier.read(GraphOutput.TYPE).nodeMapping()));

  /** The folder of the shards, inside the stage's. */
  public static final String SHARDS = "shards";

  public static final Fact<Long> PAGES = Fact.count("pages");

  public StoredIndex stored(LeftOut leftOut) {
    return new StoredIndex(result.conf(), new Path(result.folder(), SHARDS), nodeMapping, leftOut);
  }

  /** Earlier indexes have every page's words as if they were English, and cannot answer a query. */
  public boolean hasLanguages() {
    return result.revision() > 2;
  }

  /** An index of format 1 has only the text. */
  public boolean hasLinks() {
    return result.revision() > 1;
  }

  public IndexReader open() throws IOException {
    return PageIndex.open(result.conf(), new Path(result.folder(), SHARDS));
  }
}
