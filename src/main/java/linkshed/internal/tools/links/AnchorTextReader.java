package linkshed.internal.tools.links;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;

/** Reads a page's or site's links, with their anchor texts, from the search index. */
final class AnchorTextReader {
  private record RowKey(String source, String target, String anchor, boolean vote) {}

  private final CrawlIndex index;
  private final NodeMapping nodeMapping;
  private final LinkSubject subject;
  private final Map<String, String> nodeOfUrl = new HashMap<>();

  AnchorTextReader(CrawlIndex index, LinkSubject subject) {
    this.index = index;
    this.subject = subject;
    nodeMapping = index.nodeMapping();
  }

  LinkRows read(LinkDirection direction, int limit) throws IOException {
    return direction == LinkDirection.IN ? inlinks(limit) : outlinks(limit);
  }

  /** If more pages link here than the limit allows, each linking site gets a fair share of it. */
  private LinkRows inlinks(int limit) throws IOException {
    IntArrayList sizes = new IntArrayList();
    forEachCiter((site, count, pages) -> sizes.add(count));
    int share = fairShare(sizes.toIntArray(), limit);
    IntSortedSet chosen = new IntAVLTreeSet();
    forEachCiter(
        (site, count, pages) ->
            chosen.addAll(
                IntArrayList.wrap(
                    CrawlIndex.first(pages, Math.min(share, limit - chosen.size())))));
    // The index lists a page twice if it has both a vote and a link that is none, so this may
    // overcount.
    long listed = sizes.intStream().asLongStream().sum();
    return new LinkRows(
        rowsOf(chosen.toIntArray(), LinkDirection.IN),
        chosen.size(),
        listed <= limit ? chosen.size() : listed);
  }

  private void forEachCiter(CrawlIndex.CiterVisitor visitor) throws IOException {
    if (subject.isSite()) {
      index.forEachSiteCiter(subject.name(), visitor);
    } else {
      index.forEachCiter(subject.name(), true, visitor);
      index.forEachCiter(subject.name(), false, visitor);
    }
  }

  /**
   * The max-min fair share of a limit: what small sites do not need goes to the rest. At least 1.
   */
  static int fairShare(int[] sizes, int limit) {
    Arrays.sort(sizes);
    int left = limit;
    for (int i = 0; i < sizes.length; i++) {
      int share = left / (sizes.length - i);
      if (sizes[i] > share) {
        return Math.max(1, share);
      }
      left -= sizes[i];
    }
    return limit;
  }

  private LinkRows outlinks(int limit) throws IOException {
    int[] pages =
        subject.isSite()
            ? index.topPages(subject.name(), limit)
            : index.pagesOf(subject.name(), limit);
    return new LinkRows(
        rowsOf(pages, LinkDirection.OUT),
        pages.length,
        subject.isSite() ? index.siteSize(subject.name()) : index.nodeSize(subject.name()));
  }

  private List<LinkRow> rowsOf(int[] pages, LinkDirection direction) throws IOException {
    Map<RowKey, LinkRow> rows = new HashMap<>();
    for (int number : pages) {
      IndexedPage page = index.page(number);
      String source = nodeMapping.nodeOf(page.url());
      for (IndexedLink link : page.links()) {
        String target =
            nodeMapping.level() == Level.PAGE
                ? link.target()
                : nodeOfUrl.computeIfAbsent(link.target(), nodeMapping::nodeOf);
        if (!source.equals(target)
            && (!subject.isSite() || (link.vote() && link.foreign()))
            && (direction == LinkDirection.OUT || isSubject(target))) {
          LinkRow.Origin origin =
              new LinkRow.Origin(page.url(), page.title(), page.captured(), page.sentence(link));
          rows.merge(
              new RowKey(source, target, link.anchor(), link.vote()),
              new LinkRow(source, target, link.anchor(), 1, link.vote(), Optional.of(origin)),
              LinkRow::plus);
        }
      }
    }
    return List.copyOf(rows.values());
  }

  private boolean isSubject(String node) {
    return (subject.isSite() ? nodeMapping.siteOf(node) : node).equals(subject.name());
  }
}
