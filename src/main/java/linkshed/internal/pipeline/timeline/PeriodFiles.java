package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Community;
import linkshed.avro.Label;
import linkshed.avro.LinkBatch;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.records.CapturedUrl;
import org.apache.hadoop.conf.Configuration;

/** What the timeline's tasks read of one period. */
record PeriodFiles(
    RecordSet<LinkBatch> links,
    RecordSet<CapturedUrl> captures,
    GraphFolder base,
    RankOutput rank,
    RecordSet<Community> communities,
    RecordSet<Label> labels) {
  private static final String KEY = "linkshed.task.period.";
  private static final String COUNT = "linkshed.task.periods";

  static PeriodFiles of(Results period) throws IOException {
    IngestOutput crawl = period.read(IngestOutput.TYPE);
    return new PeriodFiles(
        crawl.links(),
        crawl.captures(),
        period.read(TopicOutput.TYPE).graph(),
        period.read(RankOutput.TYPE),
        period.read(CommunitiesOutput.TYPE).communities(),
        period.read(LabelsOutput.TYPE).labels());
  }

  static JobPlan<?> handTo(JobPlan<?> job, List<PeriodFiles> periods) {
    for (int period = 0; period < periods.size(); period++) {
      PeriodFiles files = periods.get(period);
      String key = KEY + period;
      job.set(key + ".links", files.links)
          .set(key + ".captures", files.captures)
          .set(key + ".base", files.base)
          .set(key + ".scores", files.rank.scores())
          .set(key + ".communities", files.communities)
          .set(key + ".labels", files.labels);
    }
    return job.set(COUNT, periods.size());
  }

  static int count(Configuration conf) {
    return conf.getInt(COUNT, 0);
  }

  static PeriodFiles from(Configuration conf, int period) {
    String key = KEY + period;
    return new PeriodFiles(
        RecordSet.from(conf, key + ".links", LinkBatch.class),
        RecordSet.from(conf, key + ".captures", CapturedUrl.class),
        GraphFolder.from(conf, key + ".base"),
        RankOutput.from(conf, key + ".scores"),
        RecordSet.from(conf, key + ".communities", Community.class),
        RecordSet.from(conf, key + ".labels", Label.class));
  }
}
