package linkshed.internal.tools.serve;

import static linkshed.internal.tools.serve.ServedPage.addLink;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkDirection;
import linkshed.internal.tools.links.LinkRow;
import linkshed.internal.tools.links.LinkRows;
import linkshed.internal.tools.links.LinkSubject;
import org.jsoup.nodes.Element;

/** Shows a node's links in one direction, grouped by site, with anchor texts and captures. */
record LinkSection(
    ServedPage page,
    String base,
    NodePage.Sources sources,
    LinkSubject subject,
    LinkDirection direction) {
  private static final int EXPANDED_SITES = 25;
  private static final int MAX_SITES = 500;
  private static final int EXPANDED_ANCHORS = 2;
  private static final int MAX_ANCHORS = 20;

  /** The links with one site. If the crawl has no captured pages, each node counts as a site. */
  private record Site(String name, List<LinkRow> rows, long votes, double authority) {
    long links() {
      return rows.stream().mapToLong(LinkRow::count).sum();
    }
  }

  void add(LinkRows links) {
    String own = siteOf(subject.name());
    List<Site> sites = new ArrayList<>();
    links.rows().stream()
        .collect(Collectors.groupingBy(row -> siteOf(direction.neighbour(row))))
        .forEach((name, rows) -> sites.add(site(name, rows)));
    sites.sort(
        Comparator.comparing((Site site) -> site.name.equals(own))
            .thenComparing(site -> -site.votes)
            .thenComparing(site -> -site.authority)
            .thenComparing(Site::name));
    page.add("h2")
        .id(Option.spell(direction))
        .text(isInward() ? "Who links here" : "Links from here");
    page.addNote(summary(links, sites, own));
    Element list = page.add("ul").addClass("rows").addClass(Option.spell(direction));
    for (int i = 0; i < Math.min(MAX_SITES, sites.size()); i++) {
      if (i == EXPANDED_SITES) {
        list =
            addCollapsed(
                    page.main(), Terminal.count(Math.min(MAX_SITES, sites.size()) - i) + " more")
                .appendElement("ul")
                .addClass("rows");
      }
      addSite(list.appendElement("li"), sites.get(i), sites.get(i).name.equals(own));
    }
  }

  private boolean isInward() {
    return direction == LinkDirection.IN;
  }

  private Site site(String name, List<LinkRow> rows) {
    long votes = rows.stream().filter(LinkRow::vote).mapToLong(LinkRow::count).sum();
    double authority =
        sources.scores().cached(name).map(node -> node.score().getAuthority()).orElse(0.0);
    return new Site(name, rows, votes, authority);
  }

  private String siteOf(String node) {
    return sources.finder().hasPages() ? sources.finder().nodeMapping().siteOf(node) : node;
  }

  private String summary(LinkRows links, List<Site> sites, String own) {
    if (links.rows().isEmpty()) {
      return "The crawl has no such link.";
    }
    Level level = sources.finder().nodeMapping().level();
    String noun =
        Option.spell(level == Level.PAGE && sources.finder().hasPages() ? Level.SITE : level);
    List<Site> others = sites.stream().filter(site -> !site.name.equals(own)).toList();
    long outside = others.stream().mapToLong(Site::links).sum();
    long inside = sites.stream().mapToLong(Site::links).sum() - outside;
    String preposition = isInward() ? " from " : " to ";
    return Terminal.count(outside, "link")
        + preposition
        + Terminal.count(others.size(), "other " + noun)
        + (inside > 0 ? ", and " + Terminal.count(inside) + " within its own." : ".")
        + (subject.isSite() ? " Links that are no votes, such as share buttons, are left out." : "")
        + (links.isComplete()
            ? ""
            : " Only "
                + Terminal.count(links.read())
                + " of about "
                + Terminal.count(links.total())
                + " pages were read for this view; the table has more.");
  }

  private void addSite(Element item, Site site, boolean own) {
    Element line = item.appendElement("div").addClass("line");
    line.appendElement("a")
        .attr("dir", "auto")
        .text(Clip.to(120, site.name))
        .attr(
            "href",
            sources.finder().hasPages()
                ? NodePage.siteAddress(base, site.name)
                : NodePage.address(base, site.name));
    line.appendElement("span")
        .text(
            (own
                    ? "own site · "
                    : sources.scores().leftOut().contains(site.name) ? "left out · " : "")
                + (site.authority > 0
                    ? "authority " + NodePage.formatScore(site.authority) + " · "
                    : "")
                + Terminal.count(site.links(), "link"));
    // Show each anchor text once for each target. Votes come first, then links inside a sentence.
    List<List<LinkRow>> anchors =
        site.rows.stream()
            .filter(link -> link.origin().isPresent())
            .collect(
                Collectors.groupingBy(
                    link -> List.of(link.target(), link.anchor(), link.vote()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .sorted(
                Comparator.comparing((List<LinkRow> same) -> !same.get(0).vote())
                    .thenComparing(
                        same -> context(same.get(0)).length() <= same.get(0).anchor().length()))
            .limit(MAX_ANCHORS)
            .toList();
    Element parent = item;
    for (int i = 0; i < anchors.size(); i++) {
      parent = i == EXPANDED_ANCHORS ? addCollapsed(item, (anchors.size() - i) + " more") : parent;
      addAnchorText(parent.appendElement("div").addClass("mention"), anchors.get(i));
    }
  }

  private static String context(LinkRow link) {
    return link.origin().orElseThrow().context();
  }

  private void addAnchorText(Element item, List<LinkRow> same) {
    LinkRow first = same.get(0);
    LinkRow.Origin origin = first.origin().orElseThrow();
    Element words = item.appendElement("p").attr("dir", "auto");
    int at = origin.context().indexOf(first.anchor());
    if (first.anchor().isEmpty()) {
      words.addClass("note").text("(a link without words)");
    } else {
      words
          .appendText(at < 0 ? "" : origin.context().substring(0, at))
          .appendElement("mark")
          .text(Clip.to(300, first.anchor()));
      words.appendText(at < 0 ? "" : origin.context().substring(at + first.anchor().length()));
    }
    Element where = item.appendElement("p").addClass("note");
    if (isInward() || !origin.page().equals(subject.name())) {
      addPage(where.appendText("on "), origin.page(), origin.title()).appendText(", ");
      sources
          .replay()
          .link(origin.page(), origin.captured())
          .map(link -> addLink(where, link).attr("rel", "noreferrer"))
          .orElse(where)
          .appendElement("time")
          .text("captured " + Timestamps.day(origin.captured()));
      where.appendText(
          same.size() > 1 ? ", and " + Terminal.count(same.size() - 1, "other page") : "");
    }
    if (!isInward() || subject.isSite()) {
      addPage(where.appendText(where.hasText() ? " · to " : "to "), first.target(), "");
    }
    where.appendText(first.vote() ? "" : " · no vote");
  }

  private Element addPage(Element parent, String name, String title) {
    addLink(parent, NodePage.address(base, name))
        .attr("title", Clip.to(300, name))
        .appendElement("bdi")
        .text(Clip.to(90, title.isEmpty() ? name : title));
    return parent;
  }

  private static Element addCollapsed(Element parent, String label) {
    Element details = parent.appendElement("details");
    details.appendElement("summary").text(label);
    return details;
  }
}
