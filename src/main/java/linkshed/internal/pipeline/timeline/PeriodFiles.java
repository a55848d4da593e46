package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import linkshed.avro.Community;
import linkshed.avro.Label;
import linkshed.avro.LinkBatch;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.records.CapturedUrl;
import linkshed.internal.records.TopicSite;

/** What the timeline's tasks read of one period. */
record PeriodFiles(
    RecordSet<LinkBatch> links,
    RecordSet<CapturedUrl> captures,
    GraphFolder base,
    RankOutput rank,
    RecordSet<Community> communities,
    RecordSet<Label> labels,
    RecordSet<TopicSite> sites) {

  static PeriodFiles of(Results period) throws IOException {
    IngestOutput crawl = period.read(IngestOutput.TYPE);
    return new PeriodFiles(
        crawl.links(),
        crawl.captures(),
        period.read(TopicOutput.TYPE).graph(),
        period.read(RankOutput.TYPE),
        period.read(CommunitiesOutput.TYPE).communities(),
        period.read(LabelsOutput.TYPE).labels(),
        period.read(CommunitiesOutput.TYPE).sites());
  }
}
