package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.job.Records;
import linkshed.internal.records.Lead;
import linkshed.internal.records.RootMatch;
import linkshed.internal.records.Survey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Asks the index about a query: for its root set, its leads and its related terms. */
final class RootSetMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String SET = "survey";

  /** How many sites' devotion is worked out, unless the root set needs more. */
  private static final int SITES = 1000;

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    try (CrawlIndex index = CrawlIndex.from(conf)) {
      Records.emit(
          context, SET, survey(index, TopicTerms.from(conf), TopicStage.ROOT_SIZE.get(conf)));
    }
  }

  static Survey survey(CrawlIndex index, TopicTerms terms, int rootSize) throws IOException {
    Voters voters = Voters.of(index);
    Matches matches = new Matches(index, voters, terms.query(), rootSize);
    int[] pages = matches.pages();
    if (pages.length == 0) {
      return new Survey(
          (long) index.pageCount(), 0L, terms.query(), List.of(), List.of(), List.of());
    }
    DevotedSites sites = new DevotedSites(index, matches, Math.max(SITES, rootSize));
    boolean folded = index.nodeMapping().level() != Level.PAGE;
    List<RootMatch> roots =
        folded
            ? sites.all().stream()
                .limit(rootSize)
                .map(site -> new RootMatch(site.matches().site(), site.matches().coverage()))
                .toList()
            : matches.bestByBm25().stream()
                .map(page -> new RootMatch(page.url(), page.coverage()))
                .toList();
    List<Lead> leads =
        Priors.of(
                AuthorityCandidates.find(index, voters, terms.query(), matches, sites),
                lead -> lead.getCaptured() ? 1 : 0,
                Priors::votes)
            .stream()
            .map(Priors.Prior::lead)
            .toList();
    List<String> related =
        terms.wanted() == 0
            ? terms.related()
            : RelatedTerms.find(index, terms.query(), pages, terms.wanted());
    return new Survey(
        (long) index.pageCount(),
        (long) (folded ? matches.sites().size() : pages.length),
        matches.missingTerms(),
        related,
        roots,
        leads);
  }
}
