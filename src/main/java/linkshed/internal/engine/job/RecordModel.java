package linkshed.internal.engine.job;

import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Avro's generated codecs without object reuse, so that a task may keep any record that it reads.
 */
public final class RecordModel extends SpecificData {
  static final RecordModel SHARED = new RecordModel(RecordModel.class.getClassLoader());

  public RecordModel(ClassLoader loader) {
    super(loader);
    setCustomCoders(true);
  }

  static DataFileWriter<SpecificRecord> newWriter(Schema schema) {
    return new DataFileWriter<>(new SpecificDatumWriter<SpecificRecord>(schema, SHARED))
        .setEncoder(out -> EncoderFactory.get().binaryEncoder(out, null));
  }

  @Override
  public Object newRecord(@Nullable Object old, Schema schema) {
    return super.newRecord(null, schema);
  }
}
