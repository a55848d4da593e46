package linkshed.internal.data.index;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.TermSequence;
import linkshed.internal.text.Vocabulary;

/**
 * Finds clauses in short texts that are not looked up in the index, such as anchors and addresses.
 */
public final class ClauseMatcher {
  /** A phrase with the ids of each slot's terms. */
  private record Pattern(int clause, List<IntSet> terms, int[] positions) {}

  private final Vocabulary vocabulary = new Vocabulary();
  private final List<Pattern> patterns = new ArrayList<>();
  private final int clauses;

  public ClauseMatcher(List<Clause> clauses) {
    this.clauses = clauses.size();
    for (int clause = 0; clause < clauses.size(); clause++) {
      for (Clause.Phrase phrase : clauses.get(clause).alternatives()) {
        List<IntSet> terms =
            phrase.slots().stream()
                .<IntSet>map(
                    slot ->
                        IntOpenHashSet.toSet(
                            slot.terms().stream().mapToInt(vocabulary.terms()::add)))
                .toList();
        patterns.add(
            new Pattern(
                clause, terms, phrase.slots().stream().mapToInt(Clause.Slot::position).toArray()));
      }
    }
  }

  /** How often each clause occurs in a text of the given language. */
  public long[] counts(String text, String language) {
    TermSequence words = vocabulary.analyse(text, LanguageAnalyzer.of(language));
    long[] counts = new long[clauses];
    for (Pattern pattern : patterns) {
      for (int start = 0; start < words.size(); start++) {
        counts[pattern.clause] += startsAt(pattern, words, start) ? 1 : 0;
      }
    }
    return counts;
  }

  private static boolean startsAt(Pattern pattern, TermSequence words, int start) {
    if (!pattern.terms.get(0).contains(words.term(start))) {
      return false;
    }
    int slot = 1;
    for (int i = start + 1; i < words.size() && slot < pattern.positions.length; i++) {
      boolean inPlace =
          words.position(i) - words.position(start)
              == pattern.positions[slot] - pattern.positions[0];
      slot += inPlace && pattern.terms.get(slot).contains(words.term(i)) ? 1 : 0;
    }
    return slot == pattern.positions.length;
  }
}
