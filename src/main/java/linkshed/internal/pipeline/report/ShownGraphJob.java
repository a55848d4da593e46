package linkshed.internal.pipeline.report;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the subgraph that the report draws and exports, in a map-only job.
 *
 * <ol>
 *   <li>Each mapper emits one block's links among the chosen pages, renumbered by their positions
 *       in the choice.
 *   <li>It then scans its share of the crawl for those pages' titles and capture times, and for the
 *       anchor text of links to the untitled ones.
 * </ol>
 */
final class ShownGraphJob {
  static final String LINKS = "links";
  static final String HEADS = "heads";
  static final String ANCHORS = "anchors";

  /**
   * @param pages null where nodes are not pages
   */
  record Parameters(
      GraphFolder graph, RecordSet<ExcerptPage> chosen, @Nullable RecordSet<Page> pages) {}

  private ShownGraphJob() {}

  static ShownGraph run(StageRun run, PageSelection.Choice choice) throws IOException {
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
    Parameters parameters =
        new Parameters(
            graph,
            run.sideFile("chosen", ExcerptPage.class, chosen),
            base.level() == Level.PAGE ? pages : null);
    return new ShownGraph(
        choice,
        graph.eachBlock(run.job("shown-graph", parameters)).map(ShownGraphMapper.class).run());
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

  static final class ShownGraphMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.graph;
      List<ExcerptPage> chosen = parameters.chosen.readAll();
      out.emit(LINKS, linksAmong(chosen, graph.rows(block)));
      RecordSet<Page> crawl = parameters.pages;
      if (crawl == null) {
        return;
      }
      Set<String> names = chosen.stream().map(ExcerptPage::getPage).collect(Collectors.toSet());
      Set<String> untitled =
          chosen.stream()
              .filter(ExcerptPage::getUntitled)
              .map(ExcerptPage::getPage)
              .collect(Collectors.toSet());
      AnchorTitles anchors = new AnchorTitles();
      List<FileStatus> parts = crawl.parts();
      for (int i = block; i < parts.size(); i += graph.blocks().count()) {
        try (RecordFile<Page> pages =
            new RecordFile<>(crawl.conf(), parts.get(i).getPath(), Page.class)) {
          for (Page page : pages) {
            out.progress();
            if (names.contains(page.getUrl())) {
              out.emit(HEADS, new PageHead(page.getUrl(), page.getCaptured(), page.getTitle()));
              page.getLinks().stream()
                  .filter(link -> untitled.contains(link.getTarget()))
                  .forEach(anchors::sample);
            }
          }
        }
      }
      for (AnchorCount count : anchors.records()) {
        out.emit(ANCHORS, count);
      }
    }
  }

  private static LinkPacket linksAmong(List<ExcerptPage> chosen, CsrGraph rows) {
    Int2IntOpenHashMap places = new Int2IntOpenHashMap(chosen.size());
    places.defaultReturnValue(-1);
    for (int place = 0; place < chosen.size(); place++) {
      places.put(chosen.get(place).getId(), place);
    }
    LinkPackets links = new LinkPackets(Blocks.even(chosen.size(), 1));
    for (int row = 0; row < rows.nodeCount(); row++) {
      int source = places.get(rows.first() + row);
      for (int k = rows.offsets()[row]; source >= 0 && k < rows.offsets()[row + 1]; k++) {
        int target = places.get(rows.targets()[k]);
        if (target >= 0) {
          links.add(source, target, rows.counts()[k]);
        }
      }
    }
    return links.packet(0);
  }
}
