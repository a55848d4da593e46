package linkshed.internal.pipeline.report;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.avro.AnchorCount;
import linkshed.avro.ExcerptPage;
import linkshed.avro.LinkPacket;
import linkshed.avro.Page;
import linkshed.avro.PageHead;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Picks one block's links among the chosen pages, renumbered by their places in the list. Each task
 * also looks up those pages' captures, and the text of links to the untitled ones, in its share of
 * the crawl.
 */
final class ShownGraphMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String GRAPH = "linkshed.task.graph";

  /** The folder of the set {@link #CHOSEN}. */
  static final String CHOSEN_FOLDER = "linkshed.task.chosen";

  /** The set of the crawl's pages; unset where nodes are not pages. */
  static final String PAGES = "linkshed.task.pages";

  static final String CHOSEN = "chosen";
  static final String LINKS = "links";
  static final String HEADS = "heads";
  static final String ANCHORS = "anchors";

  @Override
  protected void map(IntWritable block, NullWritable nothing, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    GraphFolder graph = GraphFolder.from(conf, GRAPH);
    List<ExcerptPage> chosen =
        Records.readAll(conf, new Path(conf.getRaw(CHOSEN_FOLDER)), CHOSEN, ExcerptPage.class);
    Records.emit(context, LINKS, linksAmong(chosen, graph.rows(block.get())));
    if (conf.getRaw(PAGES) == null) {
      return;
    }
    Set<String> names = chosen.stream().map(ExcerptPage::getPage).collect(Collectors.toSet());
    Set<String> untitled =
        chosen.stream()
            .filter(ExcerptPage::getUntitled)
            .map(ExcerptPage::getPage)
            .collect(Collectors.toSet());
    Anchors anchors = new Anchors();
    List<FileStatus> parts = RecordSet.from(conf, PAGES, Page.class).parts();
    for (int i = block.get(); i < parts.size(); i += graph.blocks().count()) {
      try (RecordFile<Page> pages = new RecordFile<>(conf, parts.get(i).getPath(), Page.class)) {
        for (Page page : pages) {
          context.progress();
          if (names.contains(page.getUrl())) {
            Records.emit(
                context, HEADS, new PageHead(page.getUrl(), page.getCaptured(), page.getTitle()));
            page.getLinks().stream()
                .filter(link -> untitled.contains(link.getTarget()))
                .forEach(anchors::sample);
          }
        }
      }
    }
    for (AnchorCount count : anchors.records()) {
      Records.emit(context, ANCHORS, count);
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
