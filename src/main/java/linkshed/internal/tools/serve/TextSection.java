package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.records.RelevantPage;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkSubject;
import linkshed.internal.tools.search.Snippet;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Shows a page's main text, with a query marked. For a site, the page is its best on the topic. */
record TextSection(ServedPage page, NodePage.Sources sources, LinkSubject subject) {
  private static final int MAX_CHARS = 200_000;

  /** The topmost page stands in where none is on the topic. */
  void add(IndexedPage topmost, Optional<String> query) throws IOException {
    CrawlIndex index = sources.finder().index();
    Optional<IndexedPage> best =
        topmost.url().equals(subject.name()) ? Optional.empty() : bestOnTopic(index);
    IndexedPage shown = best.orElse(topmost);
    String text = Clip.to(MAX_CHARS, shown.text());
    Snippet marked =
        query.isEmpty()
            ? new Snippet(text, List.of())
            : Snippet.whole(
                text,
                new IndexQuery(SearchQuery.parse(query.get()), index.reader()),
                shown.language());
    page.add("h2")
        .text(
            shown.url().equals(subject.name())
                ? "Main text"
                : best.isPresent() ? "Its best page on the topic" : "Its topmost page");
    Element note = page.addNote("");
    if (!shown.url().equals(subject.name())) {
      note.appendElement("bdi")
          .text(Clip.to(200, shown.title() + " " + shown.url()))
          .after(new TextNode(" · "));
    }
    note.appendText("As captured on " + Timestamps.day(shown.captured()) + ", without its menus. ");
    if (!marked.marks().isEmpty()) {
      ServedPage.addLink(note, "#first-match")
          .text("Go to the first of " + Terminal.count(marked.marks().size(), "marked word"));
    } else if (query.isPresent()) {
      note.appendText("No word of “" + Clip.to(60, query.get()) + "” is in it.");
    }
    Element box =
        page.add("div")
            .id("text")
            .attr("dir", "auto")
            .attr("lang", shown.language())
            .attr("tabindex", "0");
    ServedPage.addMarked(box, marked);
    Optional.ofNullable(box.selectFirst("mark")).ifPresent(first -> first.id("first-match"));
  }

  private Optional<IndexedPage> bestOnTopic(CrawlIndex index) throws IOException {
    for (RelevantPage match : sources.scores().relevantPages()) {
      if (index.nodeMapping().siteOf(match.getUrl()).equals(subject.name())) {
        // The number is that of the index which answered the question, and this may be a later one.
        Optional<IndexedPage> page =
            match.getPage() < index.pageCount()
                ? Optional.of(index.page(match.getPage()))
                : Optional.empty();
        return page.filter(found -> found.url().equals(match.getUrl()));
      }
    }
    return Optional.empty();
  }
}
