package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.text.Clip;

/**
 * The fields of the form for a question.
 *
 * @param roots the topic's pages, one a line, for a crawl without text
 * @param choices a value for each of {@link #CHOICES}
 * @param without what is left out
 */
record QuestionForm(String query, String roots, Map<String, String> choices, List<String> without) {
  private static final String WITHOUT = "without";
  static final String QUERY = "query";
  static final String ROOTS = "roots";

  /** The options of {@code run} that the form offers as drop-down lists. */
  static final List<String> CHOICES = List.of("ranker", "communities", Level.OPTION.name());

  /** Reads a posted form. A choice that it lacks is taken from the defaults. */
  static QuestionForm of(RequestParameters form, QuestionForm defaults) {
    String query = form.text(QUERY).strip().replaceAll("\\s+", " ");
    if (query.length() > SearchQuery.MAX_CHARS) {
      throw new UsageException(
          "the topic has "
              + Terminal.count(query.length())
              + " characters; shorten it to "
              + SearchQuery.MAX_CHARS
              + " or fewer");
    }
    Map<String, String> choices = new LinkedHashMap<>(defaults.choices);
    choices.replaceAll((name, value) -> form.values().getOrDefault(name, value));
    return new QuestionForm(
        query,
        form.text(ROOTS)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\n")),
        choices,
        form.text(WITHOUT).lines().toList());
  }

  QuestionForm leavingOut(List<String> entries) {
    return new QuestionForm(query, roots, choices, entries);
  }

  /** The fields as a form would post them, which is how a question is stored. */
  String encoded() {
    Map<String, String> fields = new TreeMap<>(choices);
    fields.putAll(Map.of(QUERY, query, ROOTS, roots));
    if (!without.isEmpty()) {
      fields.put(WITHOUT, String.join("\n", without));
    }
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
  }

  /** A hash of the fields, which names the answer's folder. */
  String id() {
    return HexFormat.of().toHexDigits(NodeKey.of(encoded()));
  }

  String level() {
    return Objects.requireNonNull(choices.get(Level.OPTION.name()));
  }

  String title() {
    return !query.isEmpty()
        ? "“" + query + "”"
        : roots.isEmpty() ? "The whole graph" : "Around " + Clip.to(80, roots.replace("\n", ", "));
  }
}
