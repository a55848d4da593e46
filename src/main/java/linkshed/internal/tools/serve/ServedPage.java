package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.Optional;
import linkshed.internal.formats.web.Assets;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.search.Snippet;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A page of the server's own, built as a DOM tree so that crawled text is always escaped. */
final class ServedPage {
  private final Document page;
  private final StringBuilder style;
  private String script = "";

  /** The base is the address of the report that the page belongs to. */
  ServedPage(String base, String title, String... styles) throws IOException {
    page = Jsoup.parse(Assets.own("served.html"));
    page.outputSettings().prettyPrint(false);
    page.title(title.isBlank() ? "linkshed" : Clip.to(60, title) + " · linkshed");
    page.expectFirst("#to-report").attr("href", base);
    style = new StringBuilder(Assets.own("base.css", "served.css", "ask.css") + Assets.own(styles));
  }

  /** A page with nothing but a refusal. */
  static Response refusal(int status, String message) throws IOException {
    ServedPage page = new ServedPage("/", "");
    page.addProblem(message);
    return page.finish(status);
  }

  Element main() {
    return page.expectFirst("main");
  }

  Element add(String tag) {
    return main().appendElement(tag);
  }

  /** Adds an element before the first subheading, if there is one yet. */
  void addAboveSections(Element element) {
    Optional.ofNullable(main().selectFirst("h2"))
        .ifPresentOrElse(next -> next.before(element), () -> main().appendChild(element));
  }

  /** Adds a text with its matches marked. */
  static void addMarked(Element parent, Snippet snippet) {
    int done = 0;
    for (Snippet.Mark mark : snippet.marks()) {
      parent.appendText(snippet.text().substring(done, mark.start()));
      parent.appendElement("mark").text(snippet.text().substring(mark.start(), mark.end()));
      done = mark.end();
    }
    parent.appendText(snippet.text().substring(done));
  }

  Element addNote(String text) {
    return add("p").addClass("note").text(text);
  }

  static Element addLink(Element parent, String href) {
    return parent.appendElement("a").attr("href", href);
  }

  /** Turns a command-line error message, which has no capital or full stop, into a sentence. */
  void addProblem(String message) {
    String sentence =
        message.matches("(?s)(the|there|this|no|none|out) .*")
            ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
            : message;
    add("p").addClass("problem").attr("role", "alert").text(Clip.to(2000, sentence) + ".");
  }

  /**
   * Adds a CSS class for a community's colour, since the Content-Security-Policy forbids style
   * attributes.
   */
  String colourClass(int community, String colour) {
    style.append(".c").append(community).append("{--colour:").append(colour).append("}");
    return "c" + community;
  }

  void addScript(String name) throws IOException {
    script = Assets.own(name);
    page.body().appendElement("script").appendChild(new DataNode(script));
  }

  Response finish(int status) {
    page.head().appendElement("style").appendChild(new DataNode(style.toString()));
    return Response.html(
        status,
        page.outerHtml(),
        "default-src 'none'; img-src data:; base-uri 'none'; form-action 'self'; style-src "
            + Assets.allow(style.toString())
            + (script.isEmpty() ? "" : "; connect-src 'self'; script-src " + Assets.allow(script)));
  }
}
