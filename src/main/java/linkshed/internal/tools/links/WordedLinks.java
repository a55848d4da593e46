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

/** Reads links with their words from the index. */
final class WordedLinks {
  private record Wording(String source, String target, String anchor, boolean vote) {}

  private final CrawlIndex index;
  private final NodeMapping nodeMapping;
  private final LinkSubject subject;
  private final Map<String, String> nodes = new HashMap<>();

  WordedLinks(CrawlIndex index, LinkSubject subject) {
    this.index = index;
    this.subject = subject;
    nodeMapping = index.nodeMapping();
  }

  /** Past the limit, every linking site gets an equal share of the pages that are read. */
  Mentions in(int limit) throws IOException {
    IntArrayList sizes = new IntArrayList();
    forEachCiter((site, count, pages) -> sizes.add(count));
    int share = share(sizes.toIntArray(), limit);
    IntSortedSet chosen = new IntAVLTreeSet();
    forEachCiter(
        (site, count, pages) ->
            chosen.addAll(
                IntArrayList.wrap(
                    CrawlIndex.first(pages, Math.min(share, limit - chosen.size())))));
    // A page with both a vote and other links is listed twice.
    long listed = sizes.intStream().asLongStream().sum();
    return new Mentions(
        read(chosen.toIntArray(), true), chosen.size(), listed <= limit ? chosen.size() : listed);
  }

  private void forEachCiter(CrawlIndex.CiterVisitor visitor) throws IOException {
    if (subject.isSite()) {
      index.forEachSiteCiter(subject.name(), visitor);
    } else {
      index.forEachCiter(subject.name(), true, visitor);
      index.forEachCiter(subject.name(), false, visitor);
    }
  }

  /** The most that each may take, if what the small ones leave goes to the others. At least 1. */
  static int share(int[] sizes, int limit) {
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

  Mentions out(int limit) throws IOException {
    int[] pages =
        subject.isSite()
            ? index.topPages(subject.name(), limit)
            : index.pagesOf(subject.name(), limit);
    return new Mentions(
        read(pages, false),
        pages.length,
        subject.isSite() ? index.siteSize(subject.name()) : index.nodeSize(subject.name()));
  }

  private List<Mention> read(int[] pages, boolean inward) throws IOException {
    Map<Wording, Mention> rows = new HashMap<>();
    for (int number : pages) {
      IndexedPage page = index.page(number);
      String source = nodeMapping.nodeOf(page.url());
      for (IndexedLink link : page.links()) {
        String target =
            nodeMapping.level() == Level.PAGE
                ? link.target()
                : nodes.computeIfAbsent(link.target(), nodeMapping::nodeOf);
        if (!source.equals(target)
            && (!subject.isSite() || (link.vote() && link.foreign()))
            && (!inward || isSubject(target))) {
          Mention.Origin origin =
              new Mention.Origin(page.url(), page.title(), page.captured(), page.around(link));
          rows.merge(
              new Wording(source, target, link.anchor(), link.vote()),
              new Mention(source, target, link.anchor(), 1, link.vote(), Optional.of(origin)),
              Mention::plus);
        }
      }
    }
    return List.copyOf(rows.values());
  }

  private boolean isSubject(String node) {
    return (subject.isSite() ? nodeMapping.siteOf(node) : node).equals(subject.name());
  }
}
