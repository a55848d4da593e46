package linkshed.internal.pipeline.communities.sites;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.RelevantPage;
import linkshed.internal.records.WordProfile;
import linkshed.internal.text.Clip;
import linkshed.internal.text.SpelledWords;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Describes each captured site by its words.
 *
 * <ol>
 *   <li>{@link PageWordsMapper} weighs the words of each site's leading pages, as BM25 does.
 *   <li>{@link SiteWordsReducer} takes their mean, in which the first pages count most.
 * </ol>
 */
final class WordProfileJob {
  private static final String PROFILES = "profiles";
  private static final int PAGES_PER_SITE = 40;
  private static final int MAX_CHARS = 10_000;

  /** A page below this only mentions the topic. */
  private static final double LEAST_RELEVANCE = 0.03;

  /** A word weighs a half when it stands twice on a page of this many. */
  private static final double USUAL_LENGTH = 400;

  /**
   * The most relevant first, and then from the top of the site down, since those say what it is
   * about.
   */
  private static final Comparator<WordProfile> LEADING_FIRST =
      Comparator.comparingDouble((WordProfile page) -> -page.getRelevance())
          .thenComparingInt(
              page -> Sites.depth(page.getName().substring(0, page.getName().length() - 1)))
          .thenComparingInt(page -> page.getName().length())
          .thenComparing(WordProfile::getName);

  /**
   * @param survey says which pages are on the topic; without it all are
   */
  record Parameters(StoredPages pages, RecordSet<QueryResult> survey, NodeMapping nodeMapping)
      implements PageMapper.Input {}

  private WordProfileJob() {}

  static RecordSet<WordProfile> run(StageRun run, TopicOutput base) throws IOException {
    return base.storedPages()
        .eachFile(
            run.job("words", new Parameters(base.storedPages(), base.survey(), base.nodeMapping())))
        .expectMapOutput(8 * base.pages().bytes() / base.storedPages().fileCount())
        .map(PageWordsMapper.class)
        .shuffle(Text.class, WordProfile.getClassSchema())
        .reduce(SiteWordsReducer.class, 1)
        .run()
        .set(PROFILES, WordProfile.class);
  }

  static final class PageWordsMapper extends PageMapper<Parameters> {
    private final Map<String, Double> relevance = new HashMap<>();
    private final Map<String, TopK<WordProfile>> leading = new HashMap<>();
    private final Map<String, Double> sitesBest = new HashMap<>();
    private @Nullable SpelledWords words;

    @Override
    protected void setup(Parameters parameters, TaskOutput out) throws IOException {
      words = new SpelledWords();
      for (QueryResult result : parameters.survey.readAll()) {
        for (RelevantPage page : result.getRelevantPages()) {
          relevance.put(page.getUrl(), page.getOriginal().isEmpty() ? page.getRelevance() : 0);
          sitesBest.putIfAbsent(page.getSite(), page.getRelevance());
        }
      }
    }

    @Override
    protected void map(PageParts parts, Parameters parameters, TaskOutput out) throws IOException {
      String url = parts.page().getUrl();
      double weight = relevance.getOrDefault(url, relevance.isEmpty() ? 1.0 : 0.0);
      String site = parameters.nodeMapping.siteOf(url);
      // An entry page says what its site is about, whether or not it has the query.
      if (sitesBest.containsKey(site) && parameters.nodeMapping.sites().isEntry(url, site)) {
        weight = sitesBest.get(site);
      }
      if (weight < LEAST_RELEVANCE
          || !leading
              .computeIfAbsent(site, absent -> new TopK<>(PAGES_PER_SITE, LEADING_FIRST))
              .offer(new WordProfile(url, weight, List.of(), List.of(), List.of()))) {
        return;
      }
      List<SpelledWords.Spelled> found =
          Objects.requireNonNull(words)
              .of(
                  Clip.to(MAX_CHARS, parts.page().getTitle() + "\n" + parts.content()),
                  parts.language());
      WordProfile page =
          new WordProfile(url, weight, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      Object2IntOpenHashMap<String> counts = new Object2IntOpenHashMap<>();
      for (SpelledWords.Spelled word : found) {
        if (counts.addTo(word.stem(), 1) == 0) {
          page.getStems().add(word.stem());
          page.getWords().add(word.written());
        }
      }
      for (String stem : page.getStems()) {
        page.getWeights()
            .add(
                (float)
                    (counts.getInt(stem)
                        / (counts.getInt(stem) + 0.5 + 1.5 * found.size() / USUAL_LENGTH)));
      }
      out.send(new Text(site), page);
    }
  }

  static final class SiteWordsReducer extends KeyedReducer<Parameters, Text, WordProfile> {
    @Override
    protected void reduce(
        Text site, Iterable<WordProfile> pages, Parameters parameters, TaskOutput out)
        throws IOException {
      TopK<WordProfile> leading = new TopK<>(PAGES_PER_SITE, LEADING_FIRST);
      pages.forEach(leading::offer);
      WordProfile mean =
          new WordProfile(
              site.toString(), 1.0, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      List<WordProfile> kept = leading.inOrder();
      double[] shares =
          IntStream.range(0, kept.size())
              .mapToDouble(place -> kept.get(place).getRelevance() / Math.sqrt(1 + place))
              .toArray();
      Vectors.divide(shares, Vectors.sum(shares));
      Object2IntOpenHashMap<String> places = new Object2IntOpenHashMap<>();
      for (int place = 0; place < shares.length; place++) {
        WordProfile page = kept.get(place);
        for (int i = 0; i < page.getStems().size(); i++) {
          int at = places.getOrDefault(page.getStems().get(i), places.size());
          if (at == places.size()) {
            places.put(page.getStems().get(i), at);
            mean.getStems().add(page.getStems().get(i));
            mean.getWords().add(page.getWords().get(i));
            mean.getWeights().add(0f);
          }
          mean.getWeights()
              .set(
                  at, mean.getWeights().get(at) + (float) shares[place] * page.getWeights().get(i));
        }
      }
      out.emit(PROFILES, mean);
    }
  }
}
