package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import linkshed.avro.AnchorCount;
import linkshed.avro.BlockVector;
import linkshed.avro.ExcerptPage;
import linkshed.avro.LinkPacket;
import linkshed.avro.Page;
import linkshed.avro.PageHead;
import linkshed.avro.Score;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.graph.LinkSink;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The part of the graph that is drawn or exported. A page's number is its place in the choice. */
final class ShownGraph {
  private final Configuration conf;
  private final PageSelection.Choice choice;
  private final Path folder;
  private final Map<String, PageHead> heads = new HashMap<>();
  private final Anchors anchors = new Anchors();

  private ShownGraph(Configuration conf, PageSelection.Choice choice, Path folder)
      throws IOException {
    this.conf = conf;
    this.choice = choice;
    this.folder = folder;
    Records.forEach(
        conf,
        folder,
        ShownGraphMapper.HEADS,
        PageHead.class,
        head -> heads.put(head.getUrl(), head));
    Records.forEach(conf, folder, ShownGraphMapper.ANCHORS, AnchorCount.class, anchors::add);
  }

  /** Runs the job that finds the chosen pages' links and captures. */
  static ShownGraph gather(StageRun run, PageSelection.Choice choice) throws IOException {
    Configuration conf = run.conf();
    TopicOutput base = run.read(TopicOutput.TYPE);
    GraphFolder graph = base.graph();
    RecordSet<Page> pages = base.pages();
    if (!choice.outsiders().isEmpty()) {
      graph = run.read(GraphOutput.TYPE).graph();
      pages = run.read(IngestOutput.TYPE).pages();
      locate(choice.pages(), graph, run.read(PageRankOutput.TYPE).scores());
    }
    List<ExcerptPage> chosen = new ArrayList<>();
    for (Score page : choice.pages()) {
      boolean drawn = chosen.size() < PageSelection.MAP_PAGES;
      chosen.add(new ExcerptPage(page.getId(), page.getPage(), drawn && page.getTitle().isEmpty()));
    }
    Records.write(
        conf,
        Records.part(run.jobsFolder(), ShownGraphMapper.CHOSEN, 0),
        ExcerptPage.class,
        chosen);
    JobPlan<?> job =
        graph
            .eachBlock(run.job("shown-graph"), ShownGraphMapper.GRAPH)
            .map(ShownGraphMapper.class)
            .set(ShownGraphMapper.CHOSEN_FOLDER, run.jobsFolder());
    if (base.level() == Level.PAGE) {
      job.set(ShownGraphMapper.PAGES, pages);
    }
    return new ShownGraph(conf, choice, job.run().folder());
  }

  /** Gives each page its id and its PageRank in the whole graph. */
  private static void locate(List<Score> pages, GraphFolder graph, RecordSet<BlockVector> pagerank)
      throws IOException {
    Map<String, Integer> ids = NodeLookup.ids(graph, pages.stream().map(Score::getPage).toList());
    pages.forEach(page -> page.setId(Objects.requireNonNull(ids.get(page.getPage()))));
    Map<Integer, List<Score>> byBlock =
        pages.stream().collect(Collectors.groupingBy(page -> graph.blocks().blockOf(page.getId())));
    for (Map.Entry<Integer, List<Score>> block : byBlock.entrySet()) {
      double[] values = BlockVectors.read(pagerank, block.getKey());
      int first = graph.blocks().first(block.getKey());
      block.getValue().forEach(page -> page.setPagerank(values[page.getId() - first]));
    }
  }

  PageSelection.Choice choice() {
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
        ShownGraphMapper.LINKS,
        LinkPacket.class,
        packet ->
            LinkPackets.unpack(
                packet,
                (source, target, count) -> {
                  if (source < pageCount && target < pageCount) {
                    sink.add(source, target, count);
                  }
                }));
  }
}
