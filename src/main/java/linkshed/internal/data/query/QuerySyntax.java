package linkshed.internal.data.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.data.query.SearchQuery.Field;
import linkshed.internal.data.query.SearchQuery.Filter;
import linkshed.internal.data.query.SearchQuery.Part;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.text.LanguageDetector;
import linkshed.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Parses a {@link SearchQuery}. Lucene's parsers do not serve: the simple one never refuses
 * anything, and the classic one gives a meaning to punctuation that is common in plain words, as in
 * "C++" or "AC/DC".
 */
final class QuerySyntax {
  private static final String QUOTES = "\"“”„«»「」";

  /**
   * A minus, a field, and then a phrase or a word. In Hebrew a quotation mark may be part of a
   * word.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<minus>-(?=\\S))?(?:(?<field>(?i:site|lang)):)?(?:[Q](?<phrase>[^Q]*)(?<closed>[Q])?|(?<word>(?:[^\\sQ]|(?<=\\p{IsHebrew})\"(?=\\p{IsHebrew}))+))?"
              .replace("Q", QUOTES),
          Pattern.UNICODE_CHARACTER_CLASS);

  /**
   * What other search engines take, and the remedy for each. A word is tried against them in order.
   */
  private record Foreign(Pattern pattern, String remedy) {
    Foreign(String pattern, String remedy) {
      this(Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS), remedy);
    }
  }

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              "AND|&&",
              "leave it out, since pages with all the words come first; for the word itself, use lower case"),
          new Foreign(
              "NOT|[-!]\\p{L}.*", "to leave a word out, put one minus before it, as in -word"),
          new Foreign(
              "NEAR(/\\d+)?|.*[~^][\\d.]*",
              "there is no nearness, fuzziness or boosting; use plain words or a \"phrase\""),
          new Foreign("\\|\\|?|[^/]*\\w\\|\\w[^/]*", "write OR between the alternatives"),
          new Foreign(
              "\\+\\p{L}.*", "leave the plus out, since pages with all the words come first"),
          new Foreign(
              "[a-zA-Z]{2,}:[^:/].*",
              "the only fields are site: and lang:; put other text with a colon in \"quotation marks\""),
          new Foreign(
              ".*\\*.+|[^/]*\\p{L}\\?\\p{L}[^/]*",
              "the only wildcard is a star at the end of a word, as in topolog*"));

  private static final int MIN_PREFIX = 2;

  /** A token that has been understood: a part or a filter. */
  private record Item(
      int place, String typed, boolean isExcluded, @Nullable Part part, @Nullable Filter filter) {}

  private final String text;
  private final List<List<Part>> wanted = new ArrayList<>();
  private final List<Part> excluded = new ArrayList<>();
  private final List<Filter> filters = new ArrayList<>();

  QuerySyntax(String text) {
    this.text = text;
  }

  SearchQuery parse() {
    List<Item> alternatives = new ArrayList<>();
    int openOr = -1;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group().isEmpty()) {
        continue;
      }
      if (token.group().equals("OR")) {
        if (alternatives.isEmpty() || openOr >= 0) {
          throw danglingOr(token.start());
        }
        openOr = token.start();
        continue;
      }
      if (openOr < 0) {
        add(alternatives);
        alternatives.clear();
      }
      alternatives.add(item(token));
      openOr = -1;
    }
    if (openOr >= 0) {
      throw danglingOr(openOr);
    }
    add(alternatives);
    if (wanted.isEmpty()) {
      throw new UsageException(
          "the query '" + text + "' has no word to look for; add one that names the topic");
    }
    return new SearchQuery(text, wanted, excluded, filters);
  }

  private Item item(Matcher token) {
    int place = token.start();
    String phrase = token.group("phrase");
    if (phrase != null && token.group("closed") == null) {
      throw refusal(
          token.start("phrase") - 1, "an unclosed quotation mark", "close it or remove it");
    }
    boolean minus = token.group("minus") != null;
    String body = phrase != null ? phrase : Objects.requireNonNullElse(token.group("word"), "");
    if (token.group("field") != null) {
      return new Item(place, token.group(), minus, null, filter(token, body.strip(), minus));
    }
    if (phrase == null) {
      refuseForeign(token, body, minus);
    } else if (phrase.strip().matches("(?s).*\\*.+")) {
      throw refusal(place, token.group(), "a star may only end a phrase, as in \"stream proc*\"");
    }
    List<Words.Word> words = Words.of(body);
    boolean isPrefix = body.strip().endsWith("*");
    if (isPrefix && (words.isEmpty() || words.get(words.size() - 1).text().length() < MIN_PREFIX)) {
      throw refusal(
          place,
          "'" + token.group() + "'",
          "put " + MIN_PREFIX + " letters or more before the star");
    }
    return new Item(
        place,
        token.group(),
        minus,
        new Part(body, words, phrase == null && !minus && !isPrefix, isPrefix),
        null);
  }

  private void refuseForeign(Matcher token, String word, boolean minus) {
    // Brackets are only punctuation, until they stand where they would have to group something.
    if (word.matches(".*[()].*") && (minus || text.matches("(?s).*\\sOR\\s.*"))) {
      throw refusal(
          token.start(),
          "a bracket",
          "brackets do not group; OR joins just its two neighbours, and a minus takes one word or phrase");
    }
    // A phrase that touches a field, as in title:"a b".
    String whole =
        word.endsWith(":")
                && token.end() < text.length()
                && QUOTES.indexOf(text.charAt(token.end())) >= 0
            ? word + "…"
            : word;
    for (Foreign foreign : FOREIGN) {
      if (foreign.pattern.matcher(whole).matches()) {
        throw refusal(token.start(), "'" + token.group() + "'", foreign.remedy);
      }
    }
  }

  private Filter filter(Matcher token, String value, boolean minus) {
    if (token.group("field").equalsIgnoreCase("lang")) {
      String code =
          LanguageDetector.code(value)
              .orElseThrow(
                  () ->
                      refusal(
                          token.start(),
                          "'" + token.group() + "'",
                          "give a language's two-letter code, as in lang:de"));
      return new Filter(Field.LANG, code, minus);
    }
    if (value.isEmpty() || value.indexOf('*') > 0) {
      throw refusal(
          token.start(),
          "'" + token.group() + "'",
          "give a host or a folder straight after the colon, as in site:example.org");
    }
    return new Filter(Field.SITE, value, minus);
  }

  /** Takes one item, or several that OR joins. */
  private void add(List<Item> items) {
    List<Part> parts = new ArrayList<>();
    for (Item item : items) {
      if (items.size() > 1 && item.isExcluded) {
        throw refusal(
            item.place,
            "'" + item.typed + "' beside OR",
            "an exclusion holds for the whole query, so put it apart");
      } else if (!Objects.equals(field(item), field(items.get(0)))) {
        throw refusal(
            item.place,
            "'" + item.typed + "' after OR",
            "OR joins two words or phrases, two sites, or two languages");
      } else if (item.filter != null) {
        filters.add(item.filter);
      } else if (item.part != null && !item.part.words().isEmpty()) {
        (item.isExcluded ? excluded : parts).add(item.part);
      }
    }
    if (items.size() == 1 && parts.size() == 1 && parts.get(0).isPlain()) {
      // Each word of "e-mail", and each pair in a Chinese word, counts by itself.
      String typed = parts.get(0).typed();
      parts
          .get(0)
          .words()
          .forEach(
              word ->
                  wanted.add(
                      List.of(
                          new Part(
                              typed.substring(word.start(), word.end()),
                              List.of(word),
                              true,
                              false))));
    } else if (!parts.isEmpty()) {
      wanted.add(
          parts.stream()
              .map(part -> new Part(part.typed(), part.words(), false, part.isPrefix()))
              .toList());
    }
  }

  private static @Nullable Field field(Item item) {
    return item.filter == null ? null : item.filter.field();
  }

  private UsageException danglingOr(int place) {
    return refusal(
        place,
        "an OR with nothing on one side",
        "write a OR b; for the word itself, use lower case");
  }

  private UsageException refusal(int place, String what, String remedy) {
    return new UsageException(
        "the query has "
            + what
            + " at character "
            + (text.codePointCount(0, place) + 1)
            + "; "
            + remedy);
  }
}
