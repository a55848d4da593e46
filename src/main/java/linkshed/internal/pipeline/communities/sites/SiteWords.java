package linkshed.internal.pipeline.communities.sites;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.math.evidence.EvidenceModel;
import linkshed.internal.math.evidence.TermRarity;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.WordProfile;
import linkshed.internal.text.SpelledWords;
import org.jspecify.annotations.Nullable;

/**
 * The words that set each site apart, and those that a group of sites shares. It reads the profiles
 * twice.
 */
final class SiteWords {
  /** With their index, vectors of this many entries in all take 320 MB. */
  private static final int MAX_ENTRIES = 20_000_000;

  private static final int LABEL_WORDS = 4;

  final TermVector[] vectors;
  private final NameTable stems = new NameTable();
  private final NameTable written = new NameTable();

  /** For each entry of the vectors, how its site writes it. */
  private final int[][] spellings;

  private final Int2DoubleOpenHashMap totals = new Int2DoubleOpenHashMap();
  private final Set<String> ofQuery;

  /** Without profiles, every vector is empty. */
  SiteWords(
      TopicSites sites,
      @Nullable RecordSet<WordProfile> profiles,
      Optional<QueryResult> query,
      EvidenceModel model)
      throws IOException {
    vectors = new TermVector[sites.grouped];
    Arrays.fill(vectors, TermVector.EMPTY);
    spellings = new int[sites.grouped][];
    ofQuery =
        query.stream()
            .flatMap(result -> result.getTerms().stream())
            .flatMap(term -> Stream.of(term.split(" ")))
            .collect(Collectors.toSet());
    if (profiles == null) {
      return;
    }
    TermRarity rarity = new TermRarity();
    profiles.forEach(
        profile -> {
          if (sites.byName.containsKey(profile.getName())) {
            rarity.add(vector(profile));
          }
        });
    // A topic's few sites cannot show which words are common, so the whole crawl does.
    Int2DoubleOpenHashMap factors = new Int2DoubleOpenHashMap();
    factors.defaultReturnValue(1);
    query.ifPresent(
        result ->
            new TreeMap<>(result.getCommonStems())
                .forEach((stem, rare) -> factors.put(stems.add(stem), (double) rare)));
    ofQuery.forEach(stem -> factors.put(stems.add(stem), model.queryWeight()));
    int size = Math.min(model.terms(), MAX_ENTRIES / Math.max(1, sites.grouped));
    profiles.forEach(
        profile -> {
          TopicSites.Site site = sites.byName.get(profile.getName());
          if (site != null) {
            TermVector all = vector(profile);
            TermVector kept = rarity.weigh(all, factors::get).top(size).normalised();
            vectors[site.number] = kept;
            spellings[site.number] = new int[kept.size()];
            for (int i = 0, at = 0; i < kept.size(); i++) {
              while (all.terms()[at] != kept.terms()[i]) {
                at++;
              }
              spellings[site.number][i] = written.add(profile.getWords().get(at));
              totals.addTo(kept.terms()[i], Math.sqrt(kept.weights()[i]));
            }
          }
        });
  }

  private TermVector vector(WordProfile profile) {
    float[] weights = new float[profile.getWeights().size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = profile.getWeights().get(i);
    }
    return new TermVector(profile.getStems().stream().mapToInt(stems::add).toArray(), weights);
  }

  /**
   * The words that several of the sites have, and few others. A word scores its weight without the
   * site that has most of it, times the root of the group's share of its weight.
   *
   * @param names the sites' own names, which say nothing of their subject
   */
  List<String> shared(int[] group, Set<String> names) {
    Int2DoubleOpenHashMap sums = new Int2DoubleOpenHashMap();
    Int2DoubleOpenHashMap most = new Int2DoubleOpenHashMap();
    Int2IntOpenHashMap spelling = new Int2IntOpenHashMap();
    for (int site : group) {
      for (int i = 0; i < vectors[site].size(); i++) {
        double weight = Math.sqrt(vectors[site].weights()[i]);
        sums.addTo(vectors[site].terms()[i], weight);
        if (weight > most.get(vectors[site].terms()[i])) {
          most.put(vectors[site].terms()[i], weight);
          spelling.put(vectors[site].terms()[i], spellings[site][i]);
        }
      }
    }
    ToDoubleFunction<Integer> score =
        term ->
            (sums.get((int) term) - most.get((int) term))
                * Math.sqrt(sums.get((int) term) / totals.get((int) term));
    return SpelledWords.first(
        LABEL_WORDS,
        sums.keySet()
            .intStream()
            .filter(term -> sums.get(term) > most.get(term) && !names.contains(stems.name(term)))
            .filter(
                term ->
                    !ofQuery.contains(stems.name(term)) || 2 * sums.get(term) > totals.get(term))
            .boxed()
            .sorted(
                Comparator.comparingDouble(score)
                    .reversed()
                    .thenComparing(Comparator.naturalOrder()))
            .map(term -> written.name(spelling.get((int) term)))
            .iterator());
  }
}
