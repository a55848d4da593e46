package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.AnchorCount;
import linkshed.avro.LinkPacket;
import linkshed.avro.PageHead;
import linkshed.avro.Score;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.math.graph.LinkSink;

/** The part of the graph that is drawn or exported. A page's number is its index in the choice. */
final class ShownGraph {
  private final PageSelection.Choice choice;
  private final RecordSet<LinkPacket> links;
  private final Map<String, PageHead> heads = new HashMap<>();
  private final AnchorTitles anchors = new AnchorTitles();

  /** Reads the output of {@link ShownGraphJob}. */
  ShownGraph(PageSelection.Choice choice, JobOutput job) throws IOException {
    this.choice = choice;
    links = job.set(ShownGraphJob.LINKS, LinkPacket.class);
    job.set(ShownGraphJob.HEADS, PageHead.class).forEach(head -> heads.put(head.getUrl(), head));
    job.set(ShownGraphJob.ANCHORS, AnchorCount.class).forEach(anchors::add);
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
    links.forEach(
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
