package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import linkshed.avro.Node;
import linkshed.avro.Outlink;
import linkshed.avro.Score;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.LegacyPageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.ranking.SiteIndex;
import linkshed.internal.records.SiteCitation;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Finds the votes for a few pages: in the index if the topic came from it, or else in the pages, or
 * else in the graph.
 */
final class CitationJob {
  /** The key of the set of the pages, with their ids in the whole graph. */
  static final String CITED = "linkshed.task.cited";

  static final String GRAPH = "linkshed.task.graph";
  private static final String CITED_SET = "cited";

  private CitationJob() {}

  /** Each part is in {@link Citations#ORDER}. */
  static RecordSet<SiteCitation> run(StageRun run, List<Score> best) throws IOException {
    TopicOutput base = run.read(TopicOutput.TYPE);
    StoredPages pages = run.read(IngestOutput.TYPE).pages(base.furniture());
    List<Node> cited = best.stream().map(page -> new Node(page.getId(), page.getPage())).toList();
    JobPlan<?> job =
        run.job("citations")
            .set(CITED, new RecordSet<>(run.conf(), run.jobsFolder(), CITED_SET, Node.class));
    if (base.cameFromIndex()) {
      run.read(SearchIndexOutput.TYPE).handTo(job).tasks(1).map(FromIndex.class);
    } else if (!pages.isEmpty()) {
      base.nodeMapping().handTo(pages.share(job, Integer.MAX_VALUE)).map(FromPages.class);
    } else {
      GraphFolder graph = run.read(GraphOutput.TYPE).graph();
      graph.eachBlock(job, GRAPH).map(FromGraph.class);
      if (!base.isWholeGraph()) {
        Map<String, Integer> ids =
            NodeLookup.ids(graph, cited.stream().map(Node::getName).toList());
        cited.forEach(node -> node.setId(Objects.requireNonNull(ids.get(node.getName()))));
      }
    }
    Records.write(run.conf(), Records.part(run.jobsFolder(), CITED_SET, 0), Node.class, cited);
    return new RecordSet<>(run.conf(), job.run().folder(), Citations.SET, SiteCitation.class);
  }

  private static List<Node> cited(Configuration conf) throws IOException {
    return RecordSet.from(conf, CITED, Node.class).readAll();
  }

  static final class FromIndex
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Citations citations = new Citations();
      List<Node> cited = cited(context.getConfiguration());
      try (CrawlIndex index = CrawlIndex.from(context.getConfiguration())) {
        for (int place = 0; place < cited.size(); place++) {
          lookUp(index, place, cited.get(place).getName(), citations);
        }
      }
      citations.write(context);
    }

    private static void lookUp(CrawlIndex index, int place, String node, Citations citations)
        throws IOException {
      long own = NodeKey.of(index.nodeMapping().siteOf(node));
      SortedMap<SiteCitation, int[]> quoted = new TreeMap<>(Citations.ORDER);
      index.forEachCiter(
          node,
          true,
          (site, pageCount, pages) -> {
            quoted.put(
                citations.add(place, site, site == own, pageCount),
                CrawlIndex.first(pages, site == own ? Citations.OWN_ANCHORS : 2));
            if (quoted.size() > AuthorityEvidence.QUOTED_SITES + 1) {
              quoted.remove(quoted.lastKey());
            }
          });
      for (Map.Entry<SiteCitation, int[]> site : quoted.entrySet()) {
        SiteCitation sum = site.getKey();
        for (int page : sum.getOwn() && quoted.size() > 1 ? new int[0] : site.getValue()) {
          if (Citations.wantsAnchors(sum)) {
            index.page(page).votes().stream()
                .filter(link -> index.nodeMapping().nodeOf(link.target()).equals(node))
                .forEach(link -> Citations.quote(sum, link.anchor()));
          }
        }
      }
    }
  }

  static final class FromPages extends LegacyPageMapper<Text, AvroValue<SpecificRecord>> {
    private final Citations citations = new Citations();
    private final Map<String, Integer> places = new HashMap<>();
    private NodeMapping nodeMapping = NodeMapping.PAGES;

    @Override
    protected void setup(Context context) throws IOException {
      nodeMapping = NodeMapping.from(context.getConfiguration());
      cited(context.getConfiguration()).forEach(node -> places.put(node.getName(), places.size()));
    }

    @Override
    protected void read(PageParts parts, Context context) {
      String source = nodeMapping.nodeOf(parts.page().getUrl());
      String site = nodeMapping.siteOf(source);
      BitSet counted = new BitSet();
      for (int i = 0; i < parts.roles().length; i++) {
        Outlink link = parts.page().getLinks().get(i);
        String target = nodeMapping.nodeOf(link.getTarget());
        Integer place = places.get(target);
        if (place == null || target.equals(source)) {
          continue;
        }
        boolean own = nodeMapping.siteOf(target).equals(site);
        if (parts.roles()[i].isVote(own)) {
          Citations.quote(
              citations.add(place, NodeKey.of(site), own, counted.get(place) ? 0 : 1),
              link.getAnchor());
          counted.set(place);
        }
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      citations.write(context);
    }
  }

  static final class FromGraph
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder graph = GraphFolder.from(context.getConfiguration(), GRAPH);
      List<Integer> cited = cited(context.getConfiguration()).stream().map(Node::getId).toList();
      BitSet wanted = new BitSet();
      cited.forEach(wanted::set);
      SiteIndex sites = SiteRuns.index(graph);
      Citations citations = new Citations();
      graph
          .rows(block.get())
          .forEachLink(
              (source, target, count) -> {
                if (wanted.get(target)) {
                  int site = sites.siteOf(source);
                  citations.add(cited.indexOf(target), site, site == sites.siteOf(target), 1);
                }
              });
      citations.write(context);
    }
  }
}
