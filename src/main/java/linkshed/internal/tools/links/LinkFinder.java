package linkshed.internal.tools.links;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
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

  /** The folder must lack nothing; see {@link #lacking}. */
  public LinkFinder(OutputFolder folder) throws IOException {
    this.folder = folder;
    GraphOutput whole = folder.read(GraphOutput.TYPE);
    graph = whole.graph();
    names = whole.nameResolver();
    List<OutputType<?>> needed = needed(whole.crawl());
    backlinks =
        needed.contains(BacklinksOutput.TYPE) ? folder.read(BacklinksOutput.TYPE).graph() : null;
    index =
        needed.contains(SearchIndexOutput.TYPE)
            ? new CrawlIndex(folder.read(SearchIndexOutput.TYPE).open(), names.nodeMapping())
            : null;
  }

  /** The indexes that hold a crawl's links. */
  public static List<OutputType<?>> needed(IngestOutput crawl) throws IOException {
    if (crawl.pages().isEmpty()) {
      return List.of(BacklinksOutput.TYPE);
    }
    return crawl.hasBareLinks()
        ? List.of(SearchIndexOutput.TYPE, BacklinksOutput.TYPE)
        : List.of(SearchIndexOutput.TYPE);
  }

  /** Those of them that must be built first, as they are missing, damaged or too old. */
  public static List<OutputType<?>> lacking(OutputFolder folder) throws IOException {
    List<OutputType<?>> lacking = new ArrayList<>();
    for (OutputType<?> type : needed(folder.read(GraphOutput.TYPE).crawl())) {
      try {
        if (folder.read(type) instanceof SearchIndexOutput index && !index.hasLinks()) {
          lacking.add(type);
        }
      } catch (UsageException unusable) {
        lacking.add(type);
      }
    }
    return lacking;
  }

  public NodeMapping nodeMapping() {
    return names.nodeMapping();
  }

  /** Whether links have words, and sites can be looked up. */
  public boolean hasPages() {
    return index != null;
  }

  /** The node that a name stands for, in any spelling. */
  public Optional<LinkSubject> node(String typed) throws IOException {
    return Optional.ofNullable(names.find(graph, List.of(typed)).found().get(typed))
        .map(node -> new LinkSubject(node.getName(), OptionalInt.of(node.getId())));
  }

  /** The site that a name belongs to. Above the level of pages, that is its node. */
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
    return index.siteSize(site.name()) > 0 || in(site, 1).total() > 0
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

  /** The links into a subject, from so many pages or neighbours at most. */
  public Mentions in(LinkSubject subject, int limit) throws IOException {
    return complete(
        subject,
        index == null ? Mentions.NONE : new WordedLinks(index, subject).in(limit),
        true,
        limit);
  }

  public Mentions out(LinkSubject subject, int limit) throws IOException {
    return complete(
        subject,
        index == null ? Mentions.NONE : new WordedLinks(index, subject).out(limit),
        false,
        limit);
  }

  /** Adds the graph's links that no page accounts for, and sorts: votes and other sites first. */
  private Mentions complete(LinkSubject subject, Mentions worded, boolean inward, int limit)
      throws IOException {
    Function<Mention, String> far = inward ? Mention::source : Mention::target;
    List<Mention> rows = new ArrayList<>(worded.rows());
    long unread = worded.total() - worded.read();
    long read = worded.read();
    if (backlinks != null && !subject.isSite()) {
      Map<String, Long> known =
          rows.stream().collect(Collectors.toMap(far, Mention::count, Long::sum));
      try (StoredAdjacency links = (inward ? backlinks : graph).onDemand()) {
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
        String[] others =
            NodeLookup.names(graph, Arrays.stream(heaviest).map(i -> ids[i]).toArray());
        for (int i = 0; i < others.length; i++) {
          long rest = counts[heaviest[i]] - known.getOrDefault(others[i], 0L);
          String source = inward ? others[i] : subject.name();
          // Past the limit, what is left of a captured node's links may be on pages that were not
          // read.
          if (rest > 0 && (worded.isWhole() || index == null || index.nodeSize(source) == 0)) {
            rows.add(
                new Mention(
                    source, inward ? subject.name() : others[i], "", rest, true, Optional.empty()));
            read++;
          }
        }
        unread += ids.length - heaviest.length;
      }
    }
    String own = nodeMapping().siteOf(subject.name());
    Map<String, Boolean> inside = new HashMap<>();
    rows.sort(
        Comparator.comparing(
                (Mention row) ->
                    inside.computeIfAbsent(
                        far.apply(row), name -> nodeMapping().siteOf(name).equals(own)))
            .thenComparing(row -> !row.vote())
            .thenComparing(far)
            .thenComparing(inward ? Mention::target : Mention::source)
            .thenComparing(Mention::anchor));
    return new Mentions(rows, read, read + unread);
  }

  @Override
  public void close() throws IOException {
    if (index != null) {
      index.close();
    }
  }
}
