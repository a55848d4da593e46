package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linkshed.avro.NodeTraits;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.records.Lead;
import linkshed.internal.records.Survey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Gives each node of the base set its title, its weights for the focused and fuzzy rankers, and its
 * prior. It copies the nodes' pages too.
 */
final class WeighMapper extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String SURVEY = "linkshed.task.survey";

  /**
   * Above the level of pages, a node's text is that of so many of its topmost pages, and so many
   * are copied.
   */
  private static final int READ_PAGES = 30;

  private static final int COPIED_PAGES = 3;

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    GraphFolder base = GraphFolder.from(conf, TaskKeys.GRAPH);
    String[] names = NodeLookup.names(base, IntStream.range(0, base.nodeCount()).toArray());
    Survey survey = RecordSet.from(conf, SURVEY, Survey.class).first(0);
    try (CrawlIndex index = CrawlIndex.from(conf)) {
      int[][] pages = new int[names.length][];
      for (int node = 0; node < names.length; node++) {
        pages[node] =
            index.nodeMapping().level() == Level.PAGE
                ? index.pagesOf(names[node], 1)
                : index.topPages(names[node], READ_PAGES);
      }
      TermVector[] texts = BaseTexts.read(index, pages);
      Object2IntMap<String> ids =
          new Object2IntOpenHashMap<>(names, IntStream.range(0, names.length).toArray());
      List<Lead> leads =
          survey.getLeads().stream().filter(lead -> ids.containsKey(lead.getNode())).toList();
      Map<String, List<String>> cited = new HashMap<>();
      leads.stream()
          .filter(Lead::getOfMainSite)
          .forEach(lead -> cited.put(lead.getNode(), List.of()));
      FocusedWeights focused;
      double[] fuzzy;
      String[] titles;
      try (HelperThread<double[]> closeness =
          HelperThread.start(() -> FocusedWeights.closeness(texts, ids, survey.getRoots()))) {
        fuzzy = FuzzyWeights.of(index, TopicTerms.from(conf), names);
        titles = copyPages(index, pages, cited, context);
        focused = FocusedWeights.of(closeness.join(), ids, leads, cited);
      }
      for (int node = 0; node < names.length; node++) {
        Records.emit(
            context,
            TopicOutput.TRAITS,
            new NodeTraits(node, titles[node], focused.weights()[node], fuzzy[node]));
      }
      if (Vectors.sumOfSquares(focused.priors()) > 0) {
        Records.emit(context, TopicOutput.PRIORS, BlockVectors.record(focused.priors()));
      }
    }
  }

  /**
   * Gives each node's title: that of its topmost page that has one. It fills in whom the listed
   * pages cite.
   */
  private static String[] copyPages(
      CrawlIndex index, int[][] pages, Map<String, List<String>> cited, Context context)
      throws IOException, InterruptedException {
    Int2ObjectOpenHashMap<String> titles = new Int2ObjectOpenHashMap<>();
    for (int number :
        Arrays.stream(pages)
            .flatMapToInt(node -> Arrays.stream(node).limit(COPIED_PAGES))
            .sorted()
            .toArray()) {
      IndexedPage page = index.page(number);
      titles.put(number, page.title());
      List<IndexedLink> votes = page.votes();
      cited.computeIfPresent(
          page.url(), (url, none) -> votes.stream().map(IndexedLink::target).distinct().toList());
      Records.emit(
          context,
          TopicOutput.PAGES,
          new Page(
              page.url(),
              page.captured(),
              page.title(),
              page.text(),
              votes.stream().map(link -> new Outlink(link.target(), link.anchor())).toList()));
    }
    return Arrays.stream(pages)
        .map(
            node ->
                Arrays.stream(node)
                    .mapToObj(page -> titles.getOrDefault(page, ""))
                    .filter(title -> !title.isEmpty())
                    .findFirst()
                    .orElse(""))
        .toArray(String[]::new);
  }
}
