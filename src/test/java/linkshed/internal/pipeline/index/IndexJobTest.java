package linkshed.internal.pipeline.index;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.Page;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageReader;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.mockito.ArgumentMatchers;
import org.mockito.Mockito;

public class IndexJobTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void sendsEachPageOnWithWhereItIsStored() throws Exception {
    List<Page> pages =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new Page(
                        "http://a.example/" + i,
                        1L,
                        "Otters",
                        "They swim. ".repeat(500 + i),
                        List.of()))
            .toList();
    StoredPages stored = Tasks.storedPages(temp.getRoot(), pages);
    List<StoredPages.Located> sent = new ArrayList<>();
    // MRUnit copies what a mapper writes, which it cannot do with these.
    var driver =
        Tasks.mapper(
                new IndexJob.PagesMapper(),
                new IndexJob.Parameters(stored, NodeMapping.PAGES, List.of(0, 1)),
                Page.getClassSchema())
            .withInput(new IntWritable(0), NullWritable.get());
    var context = driver.getContext();
    Mockito.doAnswer(call -> sent.add(call.getArgument(1)))
        .when(context)
        .write(ArgumentMatchers.any(), ArgumentMatchers.any());
    driver.run();
    assertEquals(40, driver.getCounters().findCounter(IndexJob.Count.INDEXED_PAGES).getValue());
    try (PageReader reader = new PageReader(stored.pages())) {
      for (int i : new int[] {39, 0, 17, 16, 18, 39}) {
        assertEquals(pages.get(i), reader.read(sent.get(i).location()));
      }
    }
  }

  @Test
  public void shardsGetAboutEqualBytesAndNoneIsEmpty() {
    assertEquals(List.of(0, 1, 4), IndexJob.divide(new long[] {9, 3, 3, 3}, 2));
    assertEquals(List.of(0, 1, 2), IndexJob.divide(new long[] {1, 100}, 128));
  }
}
