package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.InputPiece;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Reads pieces of input files into pages, link batches, and the notes that merging needs. */
final class ReadMapper
    extends Mapper<AvroKey<InputPiece>, NullWritable, Text, AvroValue<SpecificRecord>> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    InputScope scope = InputScope.of(conf);
    InputSelection admission = InputSelection.from(conf);
    ReadOutput output = scope.byPeriod() ? new DatedWriter(context) : new CaptureWriter(context);
    List<FileStatistics> accounts = new ArrayList<>();
    while (context.nextKeyValue()) {
      InputPiece piece = context.getCurrentKey().datum();
      // A later piece may have started at a false record, so its damage is for the driver to judge.
      FileStatistics account =
          new FileStatistics(
              piece.getShown(), IngestStage.STRICT.get(conf) && piece.getStart() == 0);
      try (InputFile file = new InputFile(conf, new Path(piece.getPath()), admission)) {
        file.read(piece, scope, account, output);
      }
      accounts.add(account);
    }
    // A record whose segments were awaited in vain is only read now.
    output.finish();
    for (FileStatistics account : accounts) {
      Records.emit(context, IngestOutput.ACCOUNTS, account.toRecord());
    }
  }
}
