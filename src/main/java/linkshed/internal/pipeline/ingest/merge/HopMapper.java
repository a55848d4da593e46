package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import linkshed.avro.NameAlias;
import linkshed.internal.formats.urls.UrlVariants;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Sends each redirect to its own URL, and one that may lead further to its target as well. */
final class HopMapper extends Mapper<AvroKey<NameAlias>, NullWritable, Text, AvroValue<NameAlias>> {
  static final String OFFER = "0";
  private static final String QUESTION = "1";

  @Override
  protected void map(AvroKey<NameAlias> key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    NameAlias redirect = key.datum();
    Aliases aliases = Aliases.OPTION.get(context.getConfiguration());
    context.write(
        SubjectKey.of(aliases.subject(redirect.getName()), OFFER), new AvroValue<>(redirect));
    if (!redirect.getSettled()) {
      context.write(
          SubjectKey.of(
              aliases.subject(redirect.getTarget()),
              QUESTION + UrlVariants.sortKey(redirect.getTarget())),
          new AvroValue<>(redirect));
    }
  }
}
