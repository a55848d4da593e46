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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.text.ContentWords;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.Words;

/**
 * Finds the words that set some nodes apart from the others. A term scores (p + h) · ln(p / q),
 * with p and q smoothed: p is the share of those nodes that have it, h the share that have it in a
 * heading, and q the share of the other nodes that have it. A label costs time in proportion to its
 * nodes' distinct terms.
 */
final class DistinctiveWords {
  private static final int WORDS = 4;
  private static final int LONGEST_JOINED = 6;
  private static final int LONGEST_ACRONYM = 5;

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

  private final ContentWords content = new ContentWords();

  private final List<Words.Word> query;

  /** The query's terms in each language that has been met. */
  private final Map<LanguageAnalyzer, Set<String>> excluded = new HashMap<>();

  private final NameTable terms = new NameTable();
  private final Map<String, NodeTerms> nodes = new HashMap<>();
  private final IntArrayList documentFrequencies = new IntArrayList();

  /** For each term, how often it was written in each way. */
  private final List<Object2IntOpenHashMap<String>> spellings = new ArrayList<>();

  /** The query's words are on every community's pages, so they tell none apart. */
  DistinctiveWords(String query) throws IOException {
    this.query = Words.of(query);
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

    List<String> words = new ArrayList<>();
    for (Scored next : scored) {
      String word = spelling(next.term);
      if (!words.contains(word) && !joinBigram(words, word)) {
        if (words.size() == WORDS) {
          break;
        }
        words.add(word);
      }
    }
    return String.join(", ", words);
  }

  /** Extends a Chinese word by a bigram that overlaps one of its ends. */
  private static boolean joinBigram(List<String> words, String bigram) {
    if (bigram.length() != 2 || !Character.isIdeographic(bigram.charAt(0))) {
      return false;
    }
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean room = word.length() < LONGEST_JOINED;
      if (room && word.endsWith(bigram.substring(0, 1))) {
        words.set(i, word + bigram.charAt(1));
        return true;
      } else if (room && word.startsWith(bigram.substring(1))) {
        words.set(i, bigram.charAt(0) + word);
        return true;
      }
    }
    return false;
  }

  private String spelling(int term) {
    Object2IntOpenHashMap<String> counts = spellings.get(term);
    return Collections.max(
        counts.keySet(),
        Comparator.<String>comparingInt(counts::getInt).thenComparing(Comparator.naturalOrder()));
  }

  private void read(Passage passage, IntSet found) {
    LanguageAnalyzer language = LanguageAnalyzer.of(passage.language);
    Set<String> ofQuery =
        excluded.computeIfAbsent(
            language,
            absent ->
                query.stream()
                    .flatMap(word -> language.terms(word.text()).stream())
                    .collect(Collectors.toSet()));
    for (Words.Word word : Words.of(passage.text)) {
      List<String> analysed = language.terms(word.text());
      if (analysed.isEmpty() || ofQuery.contains(analysed.get(0))) {
        continue;
      }
      String stem = LanguageAnalyzer.stemOf(analysed.get(0));
      if (content.contains(stem) && content.contains(word.text())) {
        int term = terms.add(stem);
        if (term == spellings.size()) {
          spellings.add(new Object2IntOpenHashMap<>(1));
          documentFrequencies.add(0);
        }
        found.add(term);
        spellings.get(term).addTo(shown(word, passage.text.substring(word.start(), word.end())), 1);
      }
    }
  }

  /** In lower case unless it is an acronym, and without an elided article. */
  private static String shown(Words.Word word, String written) {
    if (written.length() <= LONGEST_ACRONYM && written.chars().allMatch(Character::isUpperCase)) {
      return written;
    }
    // Folding would turn "ß" into "ss", so the written form is better where it can be had.
    return written.length() > word.text().length() ? word.text() : written.toLowerCase(Locale.ROOT);
  }
}
