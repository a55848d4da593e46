package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ProgressCounter;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;

/** Works on every so many periods, and holds one at a time. */
abstract class PeriodMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static JobPlan<?> plan(
      StageRun run, String name, List<PeriodFiles> periods, NodeMapping nodeMapping)
      throws IOException {
    int tasks =
        LocalRunner.isLocal(run.conf())
            ? Math.min(periods.size(), LocalRunner.slots())
            : periods.size();
    return nodeMapping
        .handTo(PeriodFiles.handTo(run.job(name), periods))
        .tasks(tasks)
        .work(periods.size(), "periods");
  }

  @Override
  protected final void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    NodeMapping nodeMapping = NodeMapping.from(conf);
    for (int period = task.get();
        period < PeriodFiles.count(conf);
        period += conf.getInt(MRJobConfig.NUM_MAPS, 1)) {
      read(period, PeriodFiles.from(conf, period), nodeMapping, context);
      ProgressCounter.done(context, 1);
    }
  }

  abstract void read(int period, PeriodFiles files, NodeMapping nodeMapping, Context context)
      throws IOException, InterruptedException;
}
