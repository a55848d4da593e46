package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.text.Clip;
import org.jsoup.nodes.Element;

/**
 * The forms that start work. Each holds a CSRF token, so that other sites' pages cannot post them.
 */
final class Forms {
  private static final String TOKEN = "token";
  private static final Map<String, String> LABELS =
      Map.of("ranker", "Ranker", "communities", "Communities", "level", "Level");

  private final Workbench workbench;
  private final boolean enabled;
  private final String csrfToken = UUID.randomUUID().toString();

  /** A server that takes no questions shows no forms. */
  Forms(Workbench workbench, boolean enabled) {
    this.workbench = workbench;
    this.enabled = enabled;
  }

  boolean areEnabled() {
    return enabled;
  }

  boolean hasCsrfToken(RequestParameters form) {
    return MessageDigest.isEqual(csrfToken.getBytes(UTF_8), form.text(TOKEN).getBytes(UTF_8));
  }

  Element form(Element parent, String action) {
    Element form = parent.appendElement("form").attr("method", "post").attr("action", action);
    form.appendElement("input").attr("type", "hidden").attr("name", TOKEN).val(csrfToken);
    return form;
  }

  void addButton(Element parent, String action, String label) {
    if (enabled) {
      form(parent, action).appendElement("button").addClass("button").text(label);
    }
  }

  /** A form with one button, which posts a field. */
  void addButton(Element parent, String action, String label, String field, String value) {
    if (enabled) {
      form(parent, action)
          .appendElement("button")
          .addClass("button")
          .attr("name", field)
          .val(value)
          .text(label);
    }
  }

  /**
   * What is left out, each entry with a button that brings it back. With {@code asksAgain}, that
   * also repeats the question at the base.
   */
  void addLeftOut(Element parent, String base, List<String> entries, boolean asksAgain) {
    if (entries.isEmpty()) {
      return;
    }
    Element list =
        (enabled ? form(parent, base + "without") : parent.appendElement("p"))
            .addClass("chips")
            .addClass("left-out");
    list.appendElement("input")
        .attr("type", "hidden")
        .attr("name", "then")
        .val(asksAgain ? "" : "ask");
    list.appendElement("span")
        .addClass("note")
        .text(asksAgain ? "Left out:" : "New questions leave out:");
    for (String entry : entries) {
      Element chip = list.appendElement("span").addClass("chip");
      chip.appendElement("span").attr("dir", "auto").text(Clip.to(120, entry));
      if (enabled) {
        chip.appendElement("button")
            .attr("name", "undo")
            .val(entry)
            .attr("aria-label", "Bring back " + Clip.to(120, entry))
            .text("Undo");
      }
    }
  }

  /** The form for a question, filled in with an earlier one. */
  void addQuestionForm(Element parent, QuestionForm earlier) {
    if (!enabled) {
      return;
    }
    Element form = form(parent, "/ask").addClass("ask");
    Element topic = form.appendElement("label").addClass("topic");
    if (workbench.hasText()) {
      topic
          .text("Topic")
          .appendElement("input")
          .attr("name", QuestionForm.QUERY)
          .attr("maxlength", Integer.toString(SearchQuery.MAX_CHARS))
          .attr("dir", "auto")
          .attr("placeholder", "A few words, or none for the whole crawl")
          .val(earlier.query());
    } else {
      topic
          .text("Start from these, one a line")
          .appendElement("textarea")
          .attr("name", QuestionForm.ROOTS)
          .attr("placeholder", "None for the whole graph")
          .text(earlier.roots());
    }
    for (String name : earlier.choices().keySet()) {
      Element label = form.appendElement("label").text(LABELS.getOrDefault(name, name));
      Element select = label.appendElement("select").attr("name", name);
      for (String value : workbench.allowedValues(name)) {
        boolean selected = value.equals(earlier.choices().get(name));
        select.appendElement("option").attr("selected", selected).text(value);
      }
    }
    form.appendElement("button").addClass("button").text("Ask");
  }
}
