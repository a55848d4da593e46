package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import linkshed.avro.NameAlias;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.urls.Hosts;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * One round of pointer jumping (Wyllie, 1979): each redirect takes its target's target. A chain of
 * n redirects is settled in about log n rounds, with no table in memory.
 */
final class HopReducer
    extends Reducer<Text, AvroValue<NameAlias>, Text, AvroValue<SpecificRecord>> {
  private final AliasTable offers = new AliasTable();
  private String subject = "";

  @Override
  protected void reduce(Text key, Iterable<AvroValue<NameAlias>> redirects, Context context)
      throws IOException, InterruptedException {
    if (!subject.equals(SubjectKey.subject(key))) {
      subject = SubjectKey.subject(key);
      offers.clear();
    }
    boolean offer = SubjectKey.place(key).equals(HopMapper.OFFER);
    for (AvroValue<NameAlias> value : redirects) {
      NameAlias redirect = value.datum();
      if (!offer) {
        Records.emit(context, IngestOutput.ALIASES, hop(redirect, context));
      } else {
        offers.add(redirect);
        if (redirect.getSettled()) {
          Records.emit(context, IngestOutput.ALIASES, redirect);
        }
      }
    }
  }

  private NameAlias hop(NameAlias redirect, Context context)
      throws IOException, InterruptedException {
    NameAlias offered = offers.find(redirect.getTarget(), subject);
    if (offered == null) {
      if (!subject.equals(redirect.getTarget())) {
        // The target was never captured, and its other spellings must come to this one.
        NameAlias spelling = new NameAlias(subject, redirect.getTarget(), true);
        offers.add(spelling);
        Records.emit(context, IngestOutput.ALIASES, spelling);
      }
      return new NameAlias(redirect.getName(), redirect.getTarget(), true);
    }
    boolean endless =
        !offered.getSettled() && context.getConfiguration().getBoolean(MergeJobs.LAST_ROUND, false);
    if (endless
        || offered.getTarget().isEmpty()
        || offered.getTarget().equals(redirect.getName())) {
      // A key's alias follows a redirect that is counted itself.
      context
          .getCounter(Loss.BAD_REDIRECTS)
          .increment(
              Hosts.ofUrl(redirect.getName()) == null
                      && !Aliases.OPTION.get(context.getConfiguration()).equals(Aliases.KEEP)
                  ? 0
                  : 1);
      return new NameAlias(redirect.getName(), "", true);
    }
    context.getCounter(MergeCounter.UNSETTLED).increment(offered.getSettled() ? 0 : 1);
    return new NameAlias(redirect.getName(), offered.getTarget(), offered.getSettled());
  }
}
