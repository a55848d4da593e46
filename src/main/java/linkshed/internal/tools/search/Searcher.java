package linkshed.internal.tools.search;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Replay;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.tools.search.GroupingCollector.CommunityMatches;
import linkshed.internal.tools.search.GroupingCollector.Match;
import org.apache.hadoop.conf.Configuration;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** Answers queries from a folder's index, with whatever scores and communities the folder has. */
public final class Searcher implements Closeable {
  public static final Option<Double> AUTHORITY_WEIGHT =
      Option.real(
          "authority-weight", 1, 0, 100, "How much authority lifts a hit; 0 ranks by text alone");

  /**
   * How many results to return.
   *
   * @param hits the most hits in each group
   * @param groups the most communities; pages in no community make one more group
   * @param community if present, the only one to search; 0 means the pages in no community
   */
  public record Limits(int hits, int groups, Optional<Integer> community) {}

  private final CrawlIndex index;
  private final CommunityCatalogue catalogue;
  private final AuthorityScores authorities;
  private final double authorityWeight;
  private final Replay replay;

  /** The index may be another folder's, if both have the same graph. */
  public Searcher(Configuration conf, OutputFolder folder, SearchIndexOutput index)
      throws IOException {
    Optional<RankOutput> rank = folder.find(RankOutput.TYPE);
    authorities = rank.isEmpty() ? new AuthorityScores() : AuthorityScores.read(rank.get());
    catalogue = CommunityCatalogue.readIfThere(folder);
    authorityWeight = AUTHORITY_WEIGHT.get(conf);
    replay =
        folder
            .find(ReportOutput.TYPE)
            .filter(report -> !Replay.OPTION.isSet(conf))
            .map(ReportOutput::replay)
            .orElseGet(() -> Replay.OPTION.get(conf));
    try {
      this.index = index.open();
    } catch (CorruptIndexException
        | IndexFormatTooOldException
        | IndexFormatTooNewException
        | FileNotFoundException
        | NoSuchFileException
        | EOFException e) {
      throw new UsageException(
          folder.shown()
              + "/index is damaged; delete it and run 'linkshed index "
              + folder.shown()
              + "'",
          e);
    }
  }

  public SearchResults search(String text, Limits limits) throws IOException {
    if (text.length() > SearchQuery.MAX_CHARS) {
      throw new UsageException(
          "the query has "
              + Terminal.count(text.length())
              + " characters; shorten it to "
              + SearchQuery.MAX_CHARS
              + " or fewer");
    }
    IndexQuery query = new IndexQuery(SearchQuery.parse(text), index.reader());
    int only = limits.community.orElse(0);
    if (only > catalogue.all().size()) {
      throw new UsageException(
          "there is no community " + only + "; give a number from 0 to " + catalogue.all().size());
    }
    List<CommunityMatches> byCommunity = collect(query.search(true), limits.hits);
    boolean allWords = !byCommunity.isEmpty() || query.wanted().size() == 1;
    if (!allWords) {
      byCommunity = collect(query.search(false), limits.hits);
    }
    if (limits.community.isPresent()) {
      byCommunity = byCommunity.stream().filter(group -> group.community == only).toList();
    }
    List<SearchResults.Group> groups = new ArrayList<>();
    for (CommunityMatches group : byCommunity) {
      int id = group.community;
      if (groups.size() < limits.groups || id == 0) {
        List<SearchResults.Hit> hits = new ArrayList<>();
        for (Match match : group.best()) {
          hits.add(hit(match, query));
        }
        groups.add(
            new SearchResults.Group(
                id == 0 ? null : catalogue.get(id), catalogue.cssColour(id), group.count, hits));
      }
    }
    int matches = byCommunity.stream().mapToInt(group -> group.count).sum();
    return new SearchResults(text, allWords, matches, byCommunity.size(), groups);
  }

  private List<CommunityMatches> collect(Query query, int hits) throws IOException {
    IndexSearcher searcher = new IndexSearcher(index.reader());
    searcher.setQueryCache(null);
    // Without an executor, the searcher asks for one collector.
    GroupingCollector collector =
        new GroupingCollector(catalogue, authorities, authorityWeight, hits);
    return searcher.search(
        query,
        new CollectorManager<GroupingCollector, List<CommunityMatches>>() {
          @Override
          public GroupingCollector newCollector() {
            return collector;
          }

          @Override
          public List<CommunityMatches> reduce(Collection<GroupingCollector> collectors) {
            return collector.groups();
          }
        });
  }

  private SearchResults.Hit hit(Match match, IndexQuery query) throws IOException {
    IndexedPage page = index.page(match.document());
    LanguageAnalyzer language = LanguageAnalyzer.of(page.language());
    return new SearchResults.Hit(
        page.url(),
        Snippet.of(page.title(), PageIndex.TITLE, query.anyIn(PageIndex.TITLE), language),
        Snippet.of(page.text(), PageIndex.TEXT, query.anyIn(PageIndex.TEXT), language),
        Instant.ofEpochMilli(page.captured()),
        replay.link(page.url(), page.captured()),
        match.score(),
        authorities.of(match.node()),
        catalogue.memberships().of(match.node()));
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
