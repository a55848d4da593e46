package linkshed.internal.tools.serve;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkSubject;
import linkshed.internal.tools.links.Mention;
import linkshed.internal.tools.links.Mentions;
import org.jsoup.nodes.Element;

/** Lists a node's links in one direction, site by site, each with its words and its capture. */
record MentionList(ServedPage page, String base, NodePage.Sources sources, LinkSubject subject) {
  private static final int OPEN_SITES = 25;
  private static final int SITES = 500;
  private static final int OPEN_MENTIONS = 2;
  private static final int MENTIONS = 20;

  /** Without pages, a node stands for its site. */
  private record Site(String name, List<Mention> mentions, long votes, double authority) {
    long links() {
      return mentions.stream().mapToLong(Mention::count).sum();
    }
  }

  void add(Mentions links, boolean inward) {
    Function<Mention, String> far = inward ? Mention::source : Mention::target;
    String own = siteOf(subject.name());
    List<Site> sites =
        links.rows().stream()
            .collect(Collectors.groupingBy(far.andThen(this::siteOf)))
            .entrySet()
            .stream()
            .map(
                site ->
                    new Site(
                        site.getKey(),
                        site.getValue(),
                        site.getValue().stream()
                            .filter(Mention::vote)
                            .mapToLong(Mention::count)
                            .sum(),
                        sources
                            .standings()
                            .held(site.getKey())
                            .map(standing -> standing.score().getAuthority())
                            .orElse(0.0)))
            .sorted(
                Comparator.comparing((Site site) -> site.name.equals(own))
                    .thenComparing(site -> -site.votes)
                    .thenComparing(site -> -site.authority)
                    .thenComparing(Site::name))
            .toList();
    page.add("h2").id(inward ? "in" : "out").text(inward ? "Who links here" : "Links from here");
    page.add("p").addClass("note").text(summary(links, sites, own, inward));
    Element list = page.add("ul").addClass("rows").addClass(inward ? "in" : "out");
    for (int i = 0; i < Math.min(SITES, sites.size()); i++) {
      if (i == OPEN_SITES) {
        list =
            fold(page.main(), Terminal.count(Math.min(SITES, sites.size()) - i) + " more")
                .appendElement("ul")
                .addClass("rows");
      }
      addSite(list.appendElement("li"), sites.get(i), sites.get(i).name.equals(own), inward);
    }
  }

  private String siteOf(String node) {
    return sources.finder().hasPages() ? sources.finder().nodeMapping().siteOf(node) : node;
  }

  private String summary(Mentions links, List<Site> sites, String own, boolean inward) {
    if (links.rows().isEmpty()) {
      return "The crawl has no such link.";
    }
    Level level = sources.finder().nodeMapping().level();
    String noun =
        Option.spell(level == Level.PAGE && sources.finder().hasPages() ? Level.SITE : level);
    List<Site> others = sites.stream().filter(site -> !site.name.equals(own)).toList();
    long outside = others.stream().mapToLong(Site::links).sum();
    long inside = sites.stream().mapToLong(Site::links).sum() - outside;
    String way = inward ? " from " : " to ";
    return Terminal.count(outside, "link")
        + way
        + Terminal.count(others.size(), "other " + noun)
        + (inside > 0 ? ", and " + Terminal.count(inside) + " within its own." : ".")
        + (subject.isSite() ? " Small print, such as a link to a licence, is left out." : "")
        + (links.isWhole()
            ? ""
            : " Only "
                + Terminal.count(links.read())
                + " of about "
                + Terminal.count(links.total())
                + " pages were read for this view; the table has more.");
  }

  private void addSite(Element item, Site site, boolean own, boolean inward) {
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
            (own ? "own site · " : "")
                + (site.authority > 0
                    ? "authority " + NodePage.decimal(site.authority) + " · "
                    : "")
                + Terminal.count(site.links(), "link"));
    // Each wording once for each target, and those in a sentence first.
    List<List<Mention>> wordings =
        site.mentions.stream()
            .filter(mention -> mention.origin().isPresent())
            .collect(
                Collectors.groupingBy(
                    mention -> List.of(mention.target(), mention.anchor(), mention.vote()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .sorted(
                Comparator.comparing((List<Mention> same) -> !same.get(0).vote())
                    .thenComparing(
                        same -> context(same.get(0)).length() <= same.get(0).anchor().length()))
            .limit(MENTIONS)
            .toList();
    Element parent = item;
    for (int i = 0; i < wordings.size(); i++) {
      parent = i == OPEN_MENTIONS ? fold(item, (wordings.size() - i) + " more") : parent;
      addMention(parent.appendElement("div").addClass("mention"), wordings.get(i), inward);
    }
  }

  private static String context(Mention mention) {
    return mention.origin().orElseThrow().context();
  }

  private void addMention(Element item, List<Mention> same, boolean inward) {
    Mention first = same.get(0);
    Mention.Origin origin = first.origin().orElseThrow();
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
    if (inward || !origin.page().equals(subject.name())) {
      addPage(where.appendText("on "), origin.page(), origin.title()).appendText(", ");
      sources
          .replay()
          .link(origin.page(), origin.captured())
          .map(link -> where.appendElement("a").attr("href", link).attr("rel", "noreferrer"))
          .orElse(where)
          .appendElement("time")
          .text("captured " + day(origin.captured()));
      where.appendText(
          same.size() > 1 ? ", and " + Terminal.count(same.size() - 1, "other page") : "");
    }
    if (!inward || subject.isSite()) {
      addPage(where.appendText(where.hasText() ? " · to " : "to "), first.target(), "");
    }
    where.appendText(first.vote() ? "" : " · a menu or small print");
  }

  private Element addPage(Element parent, String name, String title) {
    parent
        .appendElement("a")
        .attr("href", NodePage.address(base, name))
        .attr("title", Clip.to(300, name))
        .appendElement("bdi")
        .text(Clip.to(90, title.isEmpty() ? name : title));
    return parent;
  }

  private static Element fold(Element parent, String label) {
    Element details = parent.appendElement("details");
    details.appendElement("summary").text(label);
    return details;
  }

  static String day(long millis) {
    return Instant.ofEpochMilli(millis).toString().substring(0, 10);
  }
}
