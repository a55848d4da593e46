package linkshed.internal.data.query;

import java.util.List;
import linkshed.internal.text.Words;

/**
 * A query as it was typed, before any language is applied.
 *
 * @param wanted each entry is one thing to look for, with its alternatives if it has an OR
 * @param excluded words and phrases whose pages are left out
 */
public record SearchQuery(
    String text, List<List<Part>> wanted, List<Part> excluded, List<Filter> filters) {
  /** The longest query that {@code search} and the workbench take. */
  public static final int MAX_CHARS = 300;

  /**
   * A word, or the words of a phrase.
   *
   * @param isPlain whether it is a word with no syntax about it
   * @param isPrefix whether the last word may go on
   */
  public record Part(String typed, List<Words.Word> words, boolean isPlain, boolean isPrefix) {}

  public enum Field {
    SITE,
    LANG
  }

  /** A page must pass one of each field's wanted filters, and none that is excluded. */
  public record Filter(Field field, String value, boolean isExcluded) {}

  /** Refuses syntax that it does not understand, with the place and a remedy. */
  public static SearchQuery parse(String text) {
    return new QuerySyntax(text).parse();
  }

  public boolean hasExclusions() {
    return !excluded.isEmpty() || filters.stream().anyMatch(Filter::isExcluded);
  }

  public List<String> values(Field field, boolean isExcluded) {
    return filters.stream()
        .filter(filter -> filter.field == field && filter.isExcluded == isExcluded)
        .map(Filter::value)
        .toList();
  }
}
