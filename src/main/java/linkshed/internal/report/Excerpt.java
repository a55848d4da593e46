package linkshed.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import linkshed.avro.AnchorCount;
import linkshed.avro.ExcerptPage;
import linkshed.avro.LinkPacket;
import linkshed.avro.Node;
import linkshed.avro.PageHead;
import linkshed.avro.Score;
import linkshed.internal.job.JobPlan;
import linkshed.internal.job.RecordFile;
import linkshed.internal.job.Records;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.names.Level;
import linkshed.internal.names.NameRanges;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Packets;
import linkshed.internal.store.Vectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The part of the graph that is drawn or exported. A page's number is its place in the choice. */
final class Excerpt {
  private final Configuration conf;
  private final Selection.Choice choice;
  private final Path folder;
  private final Map<String, PageHead> heads = new HashMap<>();
  private final Anchors anchors = new Anchors();

  private Excerpt(Configuration conf, Selection.Choice choice, Path folder) throws IOException {
    this.conf = conf;
    this.choice = choice;
    this.folder = folder;
    Records.forEach(
        conf, folder, ExcerptMapper.HEADS, PageHead.class, head -> heads.put(head.getUrl(), head));
    Records.forEach(conf, folder, ExcerptMapper.ANCHORS, AnchorCount.class, anchors::add);
  }

  /** Runs the job that finds the chosen pages' links and captures. */
  static Excerpt gather(StageRun run, Selection.Choice choice) throws IOException {
    Configuration conf = run.conf();
    BaseSet base = BaseSet.open(conf, run);
    GraphFolder graph = base.graph();
    Path pages = base.pages();
    if (!choice.outsiders().isEmpty()) {
      graph = GraphFolder.open(conf, run.of("graph").folder());
      pages = run.of("ingest").folder();
      locate(choice.pages(), graph, run.of("pagerank").folder());
    }
    List<ExcerptPage> chosen = new ArrayList<>();
    for (Score page : choice.pages()) {
      boolean drawn = chosen.size() < Selection.MAP_PAGES;
      chosen.add(new ExcerptPage(page.getId(), page.getPage(), drawn && page.getTitle().isEmpty()));
    }
    Records.write(
        conf, Records.part(run.jobsFolder(), ExcerptMapper.CHOSEN, 0), ExcerptPage.class, chosen);
    JobPlan job =
        graph
            .eachBlock(run.job("excerpt"), ExcerptMapper.GRAPH)
            .map(ExcerptMapper.class)
            .set(ExcerptMapper.CHOSEN_FOLDER, run.jobsFolder());
    if (base.level() == Level.PAGE) {
      job.set(ExcerptMapper.PAGES_FOLDER, pages);
    }
    return new Excerpt(conf, choice, job.run().folder());
  }

  /** Gives each page its id and its PageRank in the whole graph. */
  private static void locate(List<Score> pages, GraphFolder graph, Path pagerank)
      throws IOException {
    NameRanges ranges = graph.ranges();
    Map<Integer, Map<String, Score>> byBlock =
        pages.stream()
            .collect(
                Collectors.groupingBy(
                    page -> ranges.blockOf(page.getPage()),
                    Collectors.toMap(Score::getPage, Function.identity())));
    for (Map.Entry<Integer, Map<String, Score>> wanted : byBlock.entrySet()) {
      int block = wanted.getKey();
      double[] values = Vectors.read(graph.conf(), pagerank, Vectors.PAGERANK, block);
      try (RecordFile<Node> nodes = graph.nodes(block)) {
        for (Node node : nodes) {
          Score page = wanted.getValue().get(node.getName());
          if (page != null) {
            page.setId(node.getId());
            page.setPagerank(values[node.getId() - graph.blocks().first(block)]);
          }
        }
      }
    }
  }

  Selection.Choice choice() {
    return choice;
  }

  /** The first pages, or all if there are fewer. */
  List<Score> pages(int count) {
    return choice.pages().subList(0, Math.min(count, choice.pages().size()));
  }

  /** Whether a page is in the base set, and so has an authority and a hub score. */
  boolean isRanked(Score page) {
    return !choice.outsiders().contains(page.getPage());
  }

  String title(Score page) {
    PageHead head = heads.get(page.getPage());
    return page.getTitle().isEmpty() && head != null ? head.getTitle() : page.getTitle();
  }

  /** For a drawn page without a title, what links to it commonly say; otherwise empty. */
  String anchor(Score page) {
    return title(page).isEmpty() ? anchors.best(page.getPage()) : "";
  }

  /** Milliseconds since 1970, or 0 for a page that the crawl does not hold. */
  long captured(Score page) {
    PageHead head = heads.get(page.getPage());
    return head == null ? 0 : head.getCaptured();
  }

  /** Streams the links among the first pages. */
  void forEachLink(int pageCount, LinkSink sink) throws IOException {
    Records.forEach(
        conf,
        folder,
        ExcerptMapper.LINKS,
        LinkPacket.class,
        packet ->
            Packets.unpack(
                packet,
                (source, target, count) -> {
                  if (source < pageCount && target < pageCount) {
                    sink.add(source, target, count);
                  }
                }));
  }
}
