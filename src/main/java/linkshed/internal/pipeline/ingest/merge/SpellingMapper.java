package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import linkshed.avro.NameAlias;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.records.PageIdentity;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Brings a page's captured spellings together, the preferred first. A page goes where its
 * rel=canonical points.
 */
final class SpellingMapper
    extends Mapper<AvroKey<SpecificRecord>, NullWritable, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void map(AvroKey<SpecificRecord> key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Text place;
    if (key.datum() instanceof PageIdentity page) {
      String own = UrlVariants.key(page.getUrl());
      String subject = page.getCanonical().isEmpty() ? own : UrlVariants.key(page.getCanonical());
      String rank =
          page.getCanonical().equals(page.getUrl()) ? "0" : subject.equals(own) ? "1" : "2";
      place = SubjectKey.of(subject, rank + UrlVariants.sortKey(page.getUrl()));
    } else {
      String url = ((NameAlias) key.datum()).getName();
      place = SubjectKey.of(UrlVariants.key(url), "3" + UrlVariants.sortKey(url));
    }
    context.write(place, new AvroValue<>(key.datum()));
  }
}
