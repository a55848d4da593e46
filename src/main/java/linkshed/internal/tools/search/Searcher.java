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
import java.util.Set;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Replay;
import linkshed.internal.text.Analyzers;
import org.apache.hadoop.conf.Configuration;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** Answers queries from a folder's index, with whatever scores and communities the folder has. */
public final class Searcher implements Closeable {
  public static final Option<Double> AUTHORITY_WEIGHT =
      Option.real(
          "authority-weight", 1, 0, 100, "How much authority lifts a hit; 0 ranks by text alone");

  /**
   * How much of an answer to give.
   *
   * @param hits for each group
   * @param groups communities, besides the group of pages in none
   * @param community only this one, where 0 stands for none
   */
  public record Extent(int hits, int groups, Optional<Integer> community) {}

  private final IndexReader reader;
  private final CommunityCatalogue catalogue;
  private final Authorities authorities;
  private final double authorityWeight;
  private final Replay replay;
  private final Analyzer analyzer = Analyzers.analyzer();

  public Searcher(Configuration conf, OutputFolder folder) throws IOException {
    this(conf, folder, folder.read(SearchIndexOutput.TYPE));
  }

  /** With an index of the same graph that lies elsewhere. */
  public Searcher(Configuration conf, OutputFolder folder, SearchIndexOutput index)
      throws IOException {
    Optional<RankOutput> rank = folder.find(RankOutput.TYPE);
    authorities = rank.isEmpty() ? new Authorities() : Authorities.read(rank.get());
    catalogue = CommunityCatalogue.readIfThere(folder);
    authorityWeight = AUTHORITY_WEIGHT.get(conf);
    replay =
        folder
            .find(ReportOutput.TYPE)
            .filter(report -> !Replay.OPTION.isSet(conf))
            .map(ReportOutput::replay)
            .orElseGet(() -> Replay.OPTION.get(conf));
    try {
      reader = index.open();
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

  public SearchResults answer(SearchQuery question, Extent extent) throws IOException {
    int only = extent.community.orElse(0);
    if (only > catalogue.all().size()) {
      throw new UsageException(
          "there is no community " + only + "; give a number from 0 to " + catalogue.all().size());
    }
    List<GroupingCollector.Tally> tallies = tally(question.query(true), extent.hits);
    boolean allWords = !tallies.isEmpty() || question.wanted().size() == 1;
    if (!allWords) {
      tallies = tally(question.query(false), extent.hits);
    }
    if (extent.community.isPresent()) {
      tallies = tallies.stream().filter(tally -> tally.community == only).toList();
    }
    List<SearchResults.Group> groups = new ArrayList<>();
    for (GroupingCollector.Tally tally : tallies) {
      int id = tally.community;
      if (groups.size() < extent.groups || id == 0) {
        List<SearchResults.Hit> hits = new ArrayList<>();
        for (GroupingCollector.Match match : tally.best()) {
          hits.add(hit(match, question.terms()));
        }
        groups.add(
            new SearchResults.Group(
                id == 0 ? null : catalogue.get(id), catalogue.cssColour(id), tally.count, hits));
      }
    }
    int matches = tallies.stream().mapToInt(tally -> tally.count).sum();
    return new SearchResults(question.text(), allWords, matches, tallies.size(), groups);
  }

  private List<GroupingCollector.Tally> tally(Query query, int hits) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    // Without an executor, the searcher asks for one collector.
    GroupingCollector collector =
        new GroupingCollector(catalogue, authorities, authorityWeight, hits);
    return searcher.search(
        query,
        new CollectorManager<GroupingCollector, List<GroupingCollector.Tally>>() {
          @Override
          public GroupingCollector newCollector() {
            return collector;
          }

          @Override
          public List<GroupingCollector.Tally> reduce(Collection<GroupingCollector> collectors) {
            return collector.groups();
          }
        });
  }

  private SearchResults.Hit hit(GroupingCollector.Match match, Set<String> terms)
      throws IOException {
    Document page = reader.storedFields().document(match.document());
    String url = page.get(PageIndex.URL);
    long captured = page.getField(PageIndex.CAPTURED).numericValue().longValue();
    return new SearchResults.Hit(
        url,
        Snippet.of(page.get(PageIndex.TITLE), terms, analyzer),
        Snippet.of(page.get(PageIndex.TEXT), terms, analyzer),
        Instant.ofEpochMilli(captured),
        replay.link(url, captured),
        match.score(),
        authorities.of(match.node()),
        catalogue.memberships().of(match.node()));
  }

  @Override
  public void close() throws IOException {
    try (analyzer) {
      reader.close();
    }
  }
}
