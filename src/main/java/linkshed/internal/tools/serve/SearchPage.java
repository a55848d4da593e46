package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkshed.internal.tools.serve.ServedPage.addLink;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.search.SearchResults;
import linkshed.internal.tools.search.Searcher;
import linkshed.internal.tools.search.Snippet;
import org.jsoup.nodes.Element;

/** The search page. It needs no script. */
final class SearchPage {
  static final int MAX_HITS = 500;

  private static final int MORE_HITS = 50;

  private final ServedPage page;
  private final String base;
  private final Element main;

  SearchPage(String base, String query) throws IOException {
    this.base = base;
    page = new ServedPage(base, query, "search.css");
    main = page.main();
    Element form = page.add("form").attr("role", "search").attr("action", base + "search");
    form.appendElement("input")
        .attr("type", "search")
        .attr("name", "q")
        .attr("aria-label", "Words to search for")
        .attr("placeholder", "Search the crawl")
        .val(Clip.to(SearchQuery.MAX_CHARS, query));
    form.appendElement("button").addClass("button").text("Search");
  }

  /** The form with a line of advice. */
  Response blank() {
    page.addNote(
        "Search the text of every captured page. A query may hold \"a phrase\", -word to leave out its pages, one OR another, the start of a wor*, site:example.org and lang:de.");
    return page.finish(200);
  }

  Response problem(int status, String message) {
    page.addProblem(message);
    return page.finish(status);
  }

  Response show(SearchResults found, Searcher.Limits limits) {
    String queryAddress = base + "search?q=" + URLEncoder.encode(found.query(), UTF_8);
    Element outcome =
        main.appendElement("p").addClass("note").attr("role", "status").text(found.outcome() + " ");
    if (limits.community().isPresent()) {
      addLink(outcome, queryAddress).text("Search all communities");
    }
    Element contents =
        main.appendElement("nav").addClass("chips").attr("aria-label", "Communities with hits");
    for (SearchResults.Group group : found.groups()) {
      String id = page.colourClass(group.id(), group.colour());
      if (found.groups().size() > 1) {
        Element chip =
            contents.appendElement("a").addClass("chip").addClass(id).attr("href", "#" + id);
        chip.appendElement("span").text(group.name());
        chip.appendElement("small").text(Terminal.count(group.matches()));
      }
      Element section = main.appendElement("section").addClass("group").addClass(id).id(id);
      if (found.isGrouped()) {
        addHeading(section, group);
      }
      Element list = section.appendElement("ol");
      group
          .hits()
          .forEach(hit -> addHit(list.appendElement("li").addClass("hit"), hit, found.query()));
      if (group.matches() > group.hits().size() && limits.hits() < MAX_HITS) {
        int hits = Math.min(MAX_HITS, limits.hits() + MORE_HITS);
        section
            .appendElement("a")
            .addClass("more")
            .attr("href", queryAddress + "&community=" + group.id() + "&hits=" + hits)
            .text("More of these " + Terminal.count(group.matches(), "hit"));
      }
    }
    return page.finish(200);
  }

  private void addHeading(Element section, SearchResults.Group group) {
    Element header = section.appendElement("header");
    header.appendElement("h2").text(group.name());
    Element about = header.appendElement("p").text(Terminal.count(group.matches(), "hit"));
    if (group.id() != 0) {
      about
          .appendText(" in ")
          .appendElement("a")
          .attr("href", base + "#community-" + group.id())
          .text("community " + group.id());
    }
  }

  private void addHit(Element item, SearchResults.Hit hit, String query) {
    Element title = item.appendElement("h3").attr("dir", "auto");
    if (hit.link().isPresent()) {
      title = addLink(title, hit.link().get()).attr("rel", "noreferrer");
    }
    ServedPage.addMarked(
        title, hit.title().text().isEmpty() ? new Snippet(hit.url(), List.of()) : hit.title());
    Element source = item.appendElement("p").addClass("source");
    source.appendElement("bdi").text(Clip.to(200, hit.url()));
    source.appendText(" · ").appendElement("time").text(hit.day());
    source
        .appendText(" · ")
        .appendElement("a")
        .attr("href", NodePage.address(base, hit.url()) + "&q=" + URLEncoder.encode(query, UTF_8))
        .text("read");
    ServedPage.addMarked(item.appendElement("p").attr("dir", "auto"), hit.snippet());
  }
}
