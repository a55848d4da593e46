package linkshed.internal.pipeline.index;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import linkshed.avro.Page;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.lucene.document.Document;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.mockito.ArgumentMatchers;
import org.mockito.Mockito;

public class IndexJobTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void writesADocumentForEachPageUnderItsNode() throws Exception {
    List<Document> documents = new ArrayList<>();
    // MRUnit copies what a mapper writes, which it cannot do with a document.
    var driver =
        Tasks.mapper(
                new IndexJob.DocumentMapper(),
                new IndexJob.Parameters(
                    Tasks.storedPages(
                        temp.getRoot(),
                        List.of(
                            new Page(
                                "http://www.a.example/otters",
                                1L,
                                "Otters",
                                "They swim.",
                                List.of()))),
                    NodeMapping.to(Level.HOST),
                    1),
                Page.getClassSchema())
            .withInput(new IntWritable(0), NullWritable.get());
    var context = driver.getContext();
    Mockito.doAnswer(call -> documents.add(call.getArgument(1)))
        .when(context)
        .write(ArgumentMatchers.any(), ArgumentMatchers.any());
    driver.run();
    assertEquals(NodeKey.of("a.example"), documents.get(0).getField(PageIndex.NODE).numericValue());
    assertEquals(1, driver.getCounters().findCounter(IndexJob.Count.INDEXED_PAGES).getValue());
  }
}
