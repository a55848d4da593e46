package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Map;
import java.util.UUID;
import linkshed.internal.tools.search.SearchQuery;
import org.jsoup.nodes.Element;

/**
 * The forms that start work. Each holds a secret of this server's, which no other site's page can
 * read, and so none can post.
 */
final class Forms {
  private static final String TOKEN = "token";
  private static final Map<String, String> LABELS =
      Map.of("ranker", "Ranker", "communities", "Communities", "level", "Level");

  private final Workbench workbench;
  private final boolean open;
  private final String token = UUID.randomUUID().toString();

  /** While it is not open, there are no forms. */
  Forms(Workbench workbench, boolean open) {
    this.workbench = workbench;
    this.open = open;
  }

  boolean areOpen() {
    return open;
  }

  boolean isOurs(RequestParameters form) {
    return MessageDigest.isEqual(token.getBytes(UTF_8), form.text(TOKEN).getBytes(UTF_8));
  }

  private Element form(Element parent, String action) {
    Element form = parent.appendElement("form").attr("method", "post").attr("action", action);
    form.appendElement("input").attr("type", "hidden").attr("name", TOKEN).val(token);
    return form;
  }

  void addButton(Element parent, String action, String label) {
    if (open) {
      form(parent, action).appendElement("button").addClass("button").text(label);
    }
  }

  /** The form for a question, filled in with an earlier one. */
  void addAsk(Element parent, QuestionForm earlier) {
    if (!open) {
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
    earlier
        .choices()
        .forEach(
            (name, chosen) -> {
              Element choice =
                  form.appendElement("label")
                      .text(LABELS.getOrDefault(name, name))
                      .appendElement("select")
                      .attr("name", name);
              workbench
                  .values(name)
                  .forEach(
                      value ->
                          choice
                              .appendElement("option")
                              .attr("selected", value.equals(chosen))
                              .text(value));
            });
    form.appendElement("button").addClass("button").text("Ask");
  }
}
