package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkshed.internal.tools.serve.ServedPage.addLink;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Score;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.Replay;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.text.Clip;
import linkshed.internal.text.ShellWords;
import linkshed.internal.tools.explain.Explanation;
import linkshed.internal.tools.links.LinkDirection;
import linkshed.internal.tools.links.LinkFinder;
import linkshed.internal.tools.links.LinkSubject;
import linkshed.internal.tools.serve.NodeScores.RankedNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** The view of one page or site: its scores, who links to it, and whom it links to. */
final class NodePage {
  /** Keeps the view of a much-cited page quick. */
  private static final int MAX_PAGES_READ = 2000;

  private static final int BEST_PAGES = 5;
  private static final int MAX_COMMUNITIES = 10;

  /**
   * What the view is made from.
   *
   * @param answer the folder that has the ranking, if there is one
   * @param indexed the folder that has the indexes, and perhaps PageRank
   */
  record Sources(
      OutputFolder answer,
      OutputFolder indexed,
      LinkFinder finder,
      NodeScores scores,
      WorkbenchPages pages,
      Replay replay) {}

  private final String base;
  private final Sources sources;
  private final LinkSubject subject;
  private final String levelName;
  private final ServedPage page;

  NodePage(String base, Sources sources, LinkSubject subject) throws IOException {
    this.base = base;
    this.sources = sources;
    this.subject = subject;
    levelName = Option.spell(subject.isSite() ? Level.SITE : sources.finder.nodeMapping().level());
    page = new ServedPage(base, subject.name());
  }

  static String address(String base, String node) {
    return base + "page?name=" + URLEncoder.encode(node, UTF_8);
  }

  static String siteAddress(String base, String site) {
    return base + "site?name=" + URLEncoder.encode(site, UTF_8);
  }

  /** The words to mark are the answer's query, unless others are given. */
  Response show(String words) throws IOException {
    Optional<LinkFinder.Captures> captures = sources.finder.captures(subject);
    addHeading(captures);
    if (subject.isSite()) {
      addSiteScores();
    } else {
      addScores();
    }
    addTags();
    new CodingSection(page, base, sources, subject).add();
    if (captures.isPresent()) {
      new TextSection(page, sources, subject)
          .add(
              captures.get().first(),
              words.isBlank() ? sources.scores.query() : Optional.of(words));
    }
    if (!subject.isSite() && sources.scores.hasRanking()) {
      addExplanation();
    }
    for (LinkDirection direction : LinkDirection.values()) {
      new LinkSection(page, base, sources, subject, direction)
          .add(sources.finder.links(subject, direction, MAX_PAGES_READ));
    }
    String command =
        "linkshed links "
            + ShellWords.quote(sources.indexed.shown())
            + " "
            + (subject.isSite() ? "--whole-site " : "")
            + (subject.name().startsWith("-") ? "-- " : "")
            + ShellWords.quote(subject.name());
    page.add("h2").text("As a table");
    page.add("p").addClass("note").appendElement("code").text(Clip.to(3000, command));
    return page.finish(200);
  }

  private void addHeading(Optional<LinkFinder.Captures> captures) {
    String title = captures.map(found -> found.first().title()).orElse("");
    page.add("h1")
        .attr("dir", "auto")
        .text(Clip.to(120, title.isEmpty() || subject.isSite() ? subject.name() : title));
    Element about = page.add("p").addClass("note");
    if (!title.isEmpty()) {
      about
          .appendElement("bdi")
          .text(Clip.to(300, subject.isSite() ? title : subject.name()))
          .after(new TextNode(" · "));
    }
    boolean isPage = levelName.equals(Option.spell(Level.PAGE));
    if (sources.finder.hasPages()) {
      about.appendText(
          captures
              .map(
                  found ->
                      isPage
                          ? "Captured on " + Timestamps.day(found.first().captured())
                          : "A "
                              + levelName
                              + " with "
                              + Terminal.count(found.count(), "captured page"))
              .orElse("This " + levelName + " was linked to, but not captured"));
    }
    Element actions = page.add("p").addClass("actions");
    captures
        .map(LinkFinder.Captures::first)
        .map(first -> sources.replay.link(first.url(), first.captured()))
        .orElseGet(() -> sources.replay.link(subject.name(), 0))
        .ifPresent(
            link ->
                addLink(actions, link)
                    .attr("rel", "noreferrer")
                    .text(captures.isPresent() ? "Open the capture ↗" : "Look for a capture ↗"));
    if (isPage && sources.finder.hasPages()) {
      String site = sources.finder.nodeMapping().siteOf(subject.name());
      addLink(actions, siteAddress(base, site)).text("Its site, " + Clip.to(80, site));
    }
  }

  private void addScores() throws IOException {
    Optional<RankedNode> ranked = sources.scores.of(subject.name());
    Element figures = new Element("dl").addClass("figures");
    if (ranked.isPresent()) {
      Score score = ranked.get().score();
      addFigure(figures, "authority", formatScore(score.getAuthority()));
      if (score.getAuthority() > 0) {
        addFigure(figures, "place" + onTopic(), Terminal.count(ranked.get().position()));
      }
      addFigure(figures, "hub", formatScore(score.getHub()));
      sources
          .scores
          .query()
          .ifPresent(query -> addFigure(figures, "relevance", formatScore(score.getRelevance())));
      addFigure(figures, "PageRank", formatScore(score.getPagerank()));
    } else {
      pagerank().ifPresent(value -> addFigure(figures, "PageRank", formatScore(value)));
    }
    if (figures.childrenSize() > 0) {
      page.main().appendChild(figures);
    }
    addCommunities(Stream.of(subject.name()));
  }

  private void addExplanation() throws IOException {
    Explanation explanation =
        Explanation.of(sources.answer, subject.name(), Optional.of(sources.finder));
    page.add("h2").text("Why it ranks here");
    page.add("p").attr("dir", "auto").text(String.join(" ", explanation.rank()));
    Element list = page.add("ul").addClass("rows").id("parts");
    for (Explanation.ScorePart part : explanation.parts()) {
      Element line = list.appendElement("li").appendElement("div").addClass("line");
      line.appendElement("bdi")
          .text(
              Clip.to(200, part.source())
                  + (part.words().isEmpty() ? "" : ": “" + Clip.to(120, part.words()) + "”"));
      line.appendElement("span").text(formatScore(part.score()));
    }
    explanation.community().forEach(line -> page.add("p").attr("dir", "auto").text(line));
  }

  private Optional<Double> pagerank() throws IOException {
    Optional<PageRankOutput> pagerank = sources.indexed.find(PageRankOutput.TYPE);
    if (pagerank.isEmpty()) {
      return Optional.empty();
    }
    Blocks blocks = sources.indexed.read(GraphOutput.TYPE).graph().blocks();
    int id = subject.id().getAsInt();
    return Optional.of(
        BlockVectors.read(pagerank.get().scores(), blocks.blockOf(id))[
            id - blocks.first(blocks.blockOf(id))]);
  }

  private void addSiteScores() {
    NodeMapping mapping = sources.finder.nodeMapping();
    List<Score> pages =
        sources
            .scores
            .allCached()
            .map(RankedNode::score)
            .filter(score -> mapping.siteOf(score.getPage()).equals(subject.name()))
            .toList();
    if (pages.isEmpty()) {
      return;
    }
    Element figures = page.add("dl").addClass("figures");
    addFigure(figures, "in the base set" + onTopic(), Terminal.count(pages.size(), "page"));
    addFigure(figures, "best authority", formatScore(pages.get(0).getAuthority()));
    addFigure(
        figures,
        "best hub",
        formatScore(pages.stream().mapToDouble(Score::getHub).max().orElseThrow()));
    addCommunities(pages.stream().map(Score::getPage));
    List<Score> best =
        pages.stream().filter(score -> score.getAuthority() > 0).limit(BEST_PAGES).toList();
    if (!best.isEmpty()) {
      page.add("h2").text("Its best authorities");
    }
    Element list = page.add("ol").addClass("rows");
    for (Score score : best) {
      Element line = list.appendElement("li").appendElement("div").addClass("line");
      addLink(line, address(base, score.getPage()))
          .attr("dir", "auto")
          .text(Clip.to(120, score.getTitle().isEmpty() ? score.getPage() : score.getTitle()));
      line.appendElement("span").text("authority " + formatScore(score.getAuthority()));
    }
  }

  private String onTopic() {
    return sources.scores.query().map(query -> " for “" + Clip.to(40, query) + "”").orElse("");
  }

  private void addCommunities(Stream<String> nodes) {
    CommunityCatalogue catalogue = sources.scores.catalogue();
    Element chips = page.add("p").addClass("chips");
    IntStream ids = nodes.flatMapToInt(node -> Arrays.stream(catalogue.memberships().of(node)));
    for (int id : ids.distinct().limit(MAX_COMMUNITIES).toArray()) {
      Element chip =
          chips
              .appendElement("a")
              .addClass("chip")
              .addClass(page.colourClass(id, catalogue.cssColour(id)))
              .attr("href", base + "#community-" + id);
      chip.appendElement("small").text("Community " + id);
      chip.appendElement("span").text(catalogue.get(id).label());
    }
  }

  private void addTags() throws IOException {
    Workbench workbench = sources.pages.workbench();
    Tags tags =
        new Tags(
            workbench.conf(),
            workbench.lists().savedTags(),
            sources.indexed.read(GraphOutput.TYPE));
    @Nullable String[] values = tags.of(subject.name());
    Element chips = new Element("p").addClass("chips").addClass("tags");
    for (int column = 0; column < values.length; column++) {
      String value = values[column];
      if (value != null) {
        Element chip = chips.appendElement("span").addClass("chip");
        chip.appendElement("small").text(Clip.to(30, tags.names().get(column)));
        chip.appendElement("span").text(Clip.to(200, value));
      }
    }
    page.addAboveSections(chips);
  }

  private static void addFigure(Element list, String term, String value) {
    Element figure = list.appendElement("div");
    figure.appendElement("dt").text(term);
    figure.appendElement("dd").text(value);
  }

  /** Formats a score as the report does. */
  static String formatScore(double score) {
    return String.format(Locale.ROOT, score > 0 && score < 0.001 ? "%.1e" : "%.3f", score)
        .replace("e-0", "e-");
  }
}
