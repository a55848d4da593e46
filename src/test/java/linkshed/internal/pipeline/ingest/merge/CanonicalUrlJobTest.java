package linkshed.internal.pipeline.ingest.merge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.NameAlias;
import linkshed.avro.PageVerdict;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.junit.Test;

public class CanonicalUrlJobTest {
  private static final Schema[] SCHEMAS = {
    PageIdentity.getClassSchema(), NameAlias.getClassSchema(), PageVerdict.getClassSchema()
  };
  private static final CanonicalUrlJob.Parameters SPELLINGS =
      new CanonicalUrlJob.Parameters(Platforms.BUILT_IN);

  private static PageIdentity identity(String url, int ordinal, String canonical, int firstWord) {
    MinHash sketch = new MinHash();
    IntStream.range(firstWord, firstWord + 100).forEach(sketch::add);
    return new PageIdentity(url, 0, ordinal, canonical, 1, sketch.pack(), null);
  }

  @Test
  public void variantMapperSendsAPageToItsCanonicalAndAfterIt() throws IOException {
    List<Text> keys =
        Tasks.mapper(new CanonicalUrlJob.VariantMapper(), SPELLINGS, SCHEMAS)
            .withInput(
                new AvroKey<>(identity("http://a.example/print", 0, "http://a.example/x", 0)),
                NullWritable.get())
            .withInput(
                new AvroKey<>(identity("https://www.a.example/x/", 1, "", 0)), NullWritable.get())
            .run()
            .stream()
            .map(pair -> (Text) pair.getFirst())
            .toList();
    assertEquals(
        List.of("a.example/x", "a.example/x"), keys.stream().map(GroupKey::group).toList());
    assertTrue(keys.get(1).compareTo(keys.get(0)) < 0);
  }

  @Test
  public void nearDuplicateReducerMergesOnlyPagesThatAreAlike() throws IOException {
    var output =
        Tasks.reducer(new CanonicalUrlJob.NearDuplicateReducer(), SPELLINGS, SCHEMAS)
            .withInput(
                GroupKey.of("a.example", "1"),
                Tasks.<SpecificRecord>values(
                    identity("https://a.example/", 0, "", 0),
                    identity("http://a.example/", 1, "", 3),
                    identity("http://www.a.example/", 2, "", 500)))
            .run();
    assertEquals(List.of(new PageVerdict(0, 1, "", 0L)), Tasks.records(output, PageVerdict.class));
    assertEquals(
        List.of(
            new NameAlias("https://a.example/", "https://a.example/", true),
            new NameAlias("http://a.example/", "https://a.example/", true),
            new NameAlias("http://www.a.example/", "http://www.a.example/", true),
            new NameAlias("a.example", "https://a.example/", true)),
        Tasks.records(output, NameAlias.class));
  }
}
