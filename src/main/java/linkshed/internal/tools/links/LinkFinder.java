package linkshed.internal.tools.links;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.data.BacklinksOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import org.jspecify.annotations.Nullable;

/**
 * Looks up a node's links: those of captured pages in the index, and all others in the graph and
 * its backlinks. One thread may use it at a time.
 */
public final class LinkFinder implements Closeable {
  private final OutputFolder folder;
  private final GraphFolder graph;
  private final NameResolver names;
  private final @Nullable GraphFolder backlinks;
  private final @Nullable CrawlIndex index;

  /** The folder must have no {@link #missingIndexes}. */
  public LinkFinder(OutputFolder folder) throws IOException {
    this.folder = folder;
    GraphOutput graphOutput = folder.read(GraphOutput.TYPE);
    graph = graphOutput.graph();
    names = graphOutput.nameResolver();
    List<OutputType<?>> required = requiredIndexes(graphOutput.crawl());
    backlinks =
        required.contains(BacklinksOutput.TYPE) ? folder.read(BacklinksOutput.TYPE).graph() : null;
    index =
        required.contains(SearchIndexOutput.TYPE)
            ? folder.read(SearchIndexOutput.TYPE).open()
            : null;
  }

  /** The search index holds the links of captured pages, and the backlinks hold all others. */
  public static List<OutputType<?>> requiredIndexes(IngestOutput crawl) throws IOException {
    if (crawl.pages().isEmpty()) {
      return List.of(BacklinksOutput.TYPE);
    }
    return crawl.hasBareLinks()
        ? List.of(SearchIndexOutput.TYPE, BacklinksOutput.TYPE)
        : List.of(SearchIndexOutput.TYPE);
  }

  /** The required indexes that are absent, damaged or too old. */
  public static List<OutputType<?>> missingIndexes(OutputFolder folder) throws IOException {
    List<OutputType<?>> missing = new ArrayList<>();
    for (OutputType<?> type : requiredIndexes(folder.read(GraphOutput.TYPE).crawl())) {
      try {
        if (folder.read(type) instanceof SearchIndexOutput index && !index.isReadable()) {
          missing.add(type);
        }
      } catch (UsageException unusable) {
        missing.add(type);
      }
    }
    return missing;
  }

  public NodeMapping nodeMapping() {
    return names.nodeMapping();
  }

  /** Whether the crawl has captured pages. Only then are there anchor texts and sites. */
  public boolean hasPages() {
    return index != null;
  }

  /** Only if it {@link #hasPages}. */
  public CrawlIndex index() {
    return Objects.requireNonNull(index);
  }

  /** Finds a node by any spelling of its name. */
  public Optional<LinkSubject> node(String typed) throws IOException {
    return Optional.ofNullable(names.find(graph, List.of(typed)).found().get(typed))
        .map(node -> new LinkSubject(node.getName(), OptionalInt.of(node.getId())));
  }

  /** Finds the site of a name. In a graph of sites, hosts or domains, that is its node. */
  public Optional<LinkSubject> site(String typed) throws IOException {
    if (nodeMapping().level() != Level.PAGE) {
      return node(typed);
    }
    if (index == null) {
      throw new UsageException(
          folder.shown()
              + " has only links, and no pages to gather by site; use --level site to make each site a node");
    }
    LinkSubject site = new LinkSubject(nodeMapping().siteOf(typed.strip()), OptionalInt.empty());
    return index.siteSize(site.name()) > 0 || links(site, LinkDirection.IN, 1).total() > 0
        ? Optional.of(site)
        : Optional.empty();
  }

  /** The first of a subject's captured pages, and how many it has. */
  public record Captures(IndexedPage first, int count) {}

  public Optional<Captures> captures(LinkSubject subject) throws IOException {
    if (index == null) {
      return Optional.empty();
    }
    boolean bySite = subject.isSite() || nodeMapping().level() == Level.SITE;
    int[] pages = bySite ? index.topPages(subject.name(), 1) : index.pagesOf(subject.name(), 1);
    return pages.length == 0
        ? Optional.empty()
        : Optional.of(
            new Captures(
                index.page(pages[0]),
                bySite ? index.siteSize(subject.name()) : index.nodeSize(subject.name())));
  }

  /**
   * A subject's links, read from at most {@code limit} pages or neighbours. Links with other sites
   * come first, and among them votes.
   */
  public LinkRows links(LinkSubject subject, LinkDirection direction, int limit)
      throws IOException {
    LinkRows links =
        index == null ? LinkRows.NONE : new AnchorTextReader(index, subject).read(direction, limit);
    if (backlinks != null && !subject.isSite()) {
      links =
          withGraphLinks(
              links, subject, direction, direction == LinkDirection.IN ? backlinks : graph, limit);
    }
    String ownSite = nodeMapping().siteOf(subject.name());
    Map<String, Boolean> isInternal = new HashMap<>();
    Comparator<LinkRow> order =
        Comparator.comparing(
                (LinkRow row) ->
                    isInternal.computeIfAbsent(
                        direction.neighbour(row),
                        name -> nodeMapping().siteOf(name).equals(ownSite)))
            .thenComparing(row -> !row.vote())
            .thenComparing(direction::neighbour)
            .thenComparing(direction == LinkDirection.IN ? LinkRow::target : LinkRow::source)
            .thenComparing(LinkRow::anchor);
    return new LinkRows(links.rows().stream().sorted(order).toList(), links.read(), links.total());
  }

  /** Adds the graph's links that no captured page accounts for, such as those of an edge list. */
  private LinkRows withGraphLinks(
      LinkRows fromPages,
      LinkSubject subject,
      LinkDirection direction,
      GraphFolder adjacency,
      int limit)
      throws IOException {
    List<LinkRow> rows = new ArrayList<>(fromPages.rows());
    Map<String, Long> countInPages =
        rows.stream().collect(Collectors.toMap(direction::neighbour, LinkRow::count, Long::sum));
    try (StoredAdjacency links = adjacency.onDemand()) {
      int[] ids = links.targets(subject.id().getAsInt());
      int[] counts = links.counts(subject.id().getAsInt());
      int[] heaviest =
          IntStream.range(0, ids.length)
              .boxed()
              .sorted(Comparator.comparingInt(i -> -counts[i]))
              .limit(limit)
              .mapToInt(i -> i)
              .sorted()
              .toArray();
      String[] neighbours =
          NodeLookup.names(graph, Arrays.stream(heaviest).map(i -> ids[i]).toArray());
      for (int i = 0; i < neighbours.length; i++) {
        long unexplained = counts[heaviest[i]] - countInPages.getOrDefault(neighbours[i], 0L);
        String source = direction == LinkDirection.IN ? neighbours[i] : subject.name();
        String target = direction == LinkDirection.IN ? subject.name() : neighbours[i];
        // If the limit left pages unread, a captured source's other links may be on those pages.
        if (unexplained > 0
            && (fromPages.isComplete() || index == null || index.nodeSize(source) == 0)) {
          rows.add(new LinkRow(source, target, "", unexplained, true, Optional.empty()));
        }
      }
      int added = rows.size() - fromPages.rows().size();
      return new LinkRows(
          rows, fromPages.read() + added, fromPages.total() + added + ids.length - heaviest.length);
    }
  }

  @Override
  public void close() throws IOException {
    if (index != null) {
      index.close();
    }
  }
}
