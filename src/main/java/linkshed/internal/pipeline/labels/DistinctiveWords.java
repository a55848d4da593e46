package linkshed.internal.pipeline.labels;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.text.SpelledWords;

/**
 * Finds the words that set some nodes apart from the others. A term scores (p + h) · ln(p / q),
 * with p and q smoothed: p is the share of those nodes that have it, h the share that have it in a
 * heading, and q the share of the other nodes that have it. A label costs time in proportion to its
 * nodes' distinct terms.
 */
final class DistinctiveWords {
  private static final int WORDS = 4;

  /** A word must be this many times as common inside as outside. */
  private static final double LEAST_LIFT = 1.5;

  /**
   * Additive smoothing of p and q, so that a word on most members beats one that is unique to a
   * few.
   */
  private static final double SMOOTHING = 0.05;

  /** Some text, with the language of the page that it comes from. */
  record Passage(String text, String language) {}

  private record NodeTerms(int[] terms, int[] headingTerms) {}

  private record Scored(int term, double score) {
    /** Ties stay in text order, which keeps a Chinese word's bigrams next to each other. */
    static final Comparator<Scored> BEST_FIRST =
        Comparator.comparingDouble(Scored::score).reversed().thenComparingInt(Scored::term);
  }

  private final SpelledWords words = new SpelledWords();

  private final String query;

  /** The query's terms in each language that has been met. */
  private final Map<String, Set<String>> excluded = new HashMap<>();

  private final NameTable terms = new NameTable();
  private final Map<String, NodeTerms> nodes = new HashMap<>();
  private final IntArrayList documentFrequencies = new IntArrayList();

  /** For each term, how often it was written in each way. */
  private final List<Object2IntOpenHashMap<String>> spellings = new ArrayList<>();

  /** The query's words are on every community's pages, so they tell none apart. */
  DistinctiveWords(String query) throws IOException {
    this.query = query;
  }

  void add(String node, List<Passage> headings, List<Passage> texts) {
    IntSet found = new IntOpenHashSet();
    headings.forEach(heading -> read(heading, found));
    int[] headingTerms = found.toIntArray();
    texts.forEach(text -> read(text, found));
    found.forEach(term -> documentFrequencies.set(term, documentFrequencies.getInt(term) + 1));
    nodes.put(node, new NodeTerms(found.toIntArray(), headingTerms));
  }

  /**
   * A few words joined by commas, or an empty string. Members that were never added are ignored.
   *
   * @param leastShare the share of the members that must have a word
   */
  String label(List<String> members, double leastShare) {
    List<NodeTerms> known = members.stream().map(nodes::get).filter(Objects::nonNull).toList();
    Int2IntOpenHashMap anywhere = new Int2IntOpenHashMap();
    Int2IntOpenHashMap inHeadings = new Int2IntOpenHashMap();
    for (NodeTerms node : known) {
      Arrays.stream(node.terms).forEach(term -> anywhere.addTo(term, 1));
      Arrays.stream(node.headingTerms).forEach(term -> inHeadings.addTo(term, 1));
    }
    double least = Math.max(Math.min(2, members.size()), leastShare * known.size());
    List<Scored> scored = new ArrayList<>();

    for (int term : anywhere.keySet().toIntArray()) {
      int count = anywhere.get(term);

      double share = (double) count / known.size();
      double elsewhere =
          (double) (documentFrequencies.getInt(term) - count)
              / Math.max(1, nodes.size() - known.size());
      if (count >= least && share > LEAST_LIFT * elsewhere) {
        scored.add(
            new Scored(
                term,
                (count + inHeadings.get(term))
                    * StrictMath.log((share + SMOOTHING) / (elsewhere + SMOOTHING))));
      }
    }
    scored.sort(Scored.BEST_FIRST);

    return String.join(
        ", ",
        SpelledWords.first(WORDS, scored.stream().map(next -> spelling(next.term)).iterator()));
  }

  private String spelling(int term) {
    Object2IntOpenHashMap<String> counts = spellings.get(term);
    return Collections.max(
        counts.keySet(),
        Comparator.<String>comparingInt(counts::getInt).thenComparing(Comparator.naturalOrder()));
  }

  private void read(Passage passage, IntSet found) {
    Set<String> ofQuery =
        excluded.computeIfAbsent(
            passage.language,
            language ->
                words.of(query, language).stream()
                    .map(SpelledWords.Spelled::stem)
                    .collect(Collectors.toSet()));
    for (SpelledWords.Spelled word : words.of(passage.text, passage.language)) {
      if (!ofQuery.contains(word.stem())) {
        int term = terms.add(word.stem());
        if (term == spellings.size()) {
          spellings.add(new Object2IntOpenHashMap<>(1));
          documentFrequencies.add(0);
        }
        found.add(term);
        spellings.get(term).addTo(word.written(), 1);
      }
    }
  }
}
