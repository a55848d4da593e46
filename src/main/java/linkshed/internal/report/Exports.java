package linkshed.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import linkshed.avro.Score;
import linkshed.internal.store.Decimals;
import linkshed.internal.terminal.Terminal;
import linkshed.internal.view.Catalogue;
import org.jspecify.annotations.Nullable;

/** The graph for Gephi and other tools, as GEXF 1.2 and as GraphML. */
final class Exports {
  /** A node attribute. Where its value is null, the node has none. */
  private record Column(String name, String type, Function<Score, @Nullable Object> value) {}

  private final Excerpt excerpt;
  private final Catalogue catalogue;
  private final List<Score> pages;
  private final List<Column> columns;

  Exports(Excerpt excerpt, Catalogue catalogue, int pageCount) {
    this.excerpt = excerpt;
    this.catalogue = catalogue;
    pages = excerpt.pages(pageCount);
    Set<String> seeds =
        catalogue.all().stream()
            .flatMap(community -> community.seeds().stream())
            .collect(Collectors.toSet());
    columns =
        List.of(
            new Column("page", "string", Score::getPage),
            new Column("title", "string", page -> unlessEmpty(excerpt.title(page))),
            new Column("pagerank", "double", page -> Decimals.format(page.getPagerank())),
            new Column("authority", "double", page -> Decimals.format(page.getAuthority())),
            new Column("hub", "double", page -> Decimals.format(page.getHub())),
            new Column("relevance", "double", page -> Decimals.format(page.getRelevance())),
            new Column("in_base_set", "boolean", excerpt::isRanked),
            new Column("community", "int", this::home),
            new Column(
                "community_label",
                "string",
                page -> home(page) == 0 ? null : unlessEmpty(catalogue.get(home(page)).label())),
            new Column("communities", "string", this::communities),
            new Column("seed", "boolean", page -> seeds.contains(page.getPage())));
  }

  int pageCount() {
    return pages.size();
  }

  /** Gives the number of links. */
  long writeGexf(OutputStream out) throws IOException {
    try (Xml xml = new Xml(out)) {
      xml.line()
          .open(
              "gexf",
              "xmlns",
              "http://www.gexf.net/1.2draft",
              "xmlns:viz",
              "http://www.gexf.net/1.2draft/viz",
              "version",
              "1.2");
      xml.line().open("meta").open("creator").text("linkshed").end();
      xml.open("description").text(description()).end().end();
      xml.line().open("graph", "mode", "static", "defaultedgetype", "directed");
      xml.line().open("attributes", "class", "node");
      for (Column column : columns) {
        String type = column.type.equals("int") ? "integer" : column.type;
        xml.line().empty("attribute", "id", column.name, "title", column.name, "type", type);
      }
      xml.line().end().line().open("nodes");
      double best = pages.stream().mapToDouble(Score::getAuthority).max().orElse(0);
      for (int id = 0; id < pages.size(); id++) {
        writeGexfNode(xml, id, best);
      }
      xml.line().end().line().open("edges");
      long[] links = {0};
      excerpt.forEachLink(
          pages.size(),
          (source, target, count) ->
              xml.line()
                  .empty(
                      "edge",
                      "id",
                      Long.toString(links[0]++),
                      "source",
                      Integer.toString(source),
                      "target",
                      Integer.toString(target),
                      "weight",
                      Integer.toString(count)));
      xml.line();
      return links[0];
    }
  }

  private void writeGexfNode(Xml xml, int id, double bestAuthority) {
    Score page = pages.get(id);
    xml.line().open("node", "id", Integer.toString(id), "label", label(page)).open("attvalues");
    forEachValue(page, (name, value) -> xml.empty("attvalue", "for", name, "value", value));
    int colour = catalogue.colour(home(page));
    xml.end()
        .empty(
            "viz:color",
            "r",
            Integer.toString(colour >> 16),
            "g",
            Integer.toString((colour >> 8) & 0xff),
            "b",
            Integer.toString(colour & 0xff));
    double share = bestAuthority > 0 ? page.getAuthority() / bestAuthority : 0;
    xml.empty("viz:size", "value", Long.toString(4 + Math.round(26 * Math.sqrt(share)))).end();
  }

  void writeGraphMl(OutputStream out) throws IOException {
    try (Xml xml = new Xml(out)) {
      xml.line().open("graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
      xml.line().open("desc").text(description()).end();
      declare(xml, "node", "label", "string");
      columns.forEach(column -> declare(xml, "node", column.name, column.type));
      declare(xml, "edge", "weight", "double");
      xml.line().open("graph", "edgedefault", "directed");
      for (int id = 0; id < pages.size(); id++) {
        xml.line().open("node", "id", Integer.toString(id));
        xml.open("data", "key", "label").text(label(pages.get(id))).end();
        forEachValue(
            pages.get(id), (name, value) -> xml.open("data", "key", name).text(value).end());
        xml.end();
      }
      excerpt.forEachLink(
          pages.size(),
          (source, target, count) ->
              xml.line()
                  .open(
                      "edge",
                      "source",
                      Integer.toString(source),
                      "target",
                      Integer.toString(target))
                  .open("data", "key", "weight")
                  .text(Integer.toString(count))
                  .end()
                  .end());
      xml.line();
    }
  }

  private static void declare(Xml xml, String owner, String name, String type) {
    xml.line().empty("key", "id", name, "for", owner, "attr.name", name, "attr.type", type);
  }

  private void forEachValue(Score page, BiConsumer<String, String> action) {
    for (Column column : columns) {
      Object value = column.value.apply(page);
      if (value != null) {
        action.accept(column.name, value.toString());
      }
    }
  }

  private String description() {
    int total = excerpt.choice().total();
    return pages.size() == total
        ? "All " + Terminal.count(total, "node") + " of the base set and its communities"
        : "The leading " + Terminal.count(pages.size()) + " of " + Terminal.count(total, "node");
  }

  private String label(Score page) {
    return excerpt.title(page).isEmpty() ? page.getPage() : excerpt.title(page);
  }

  private int home(Score page) {
    return catalogue.home(catalogue.memberships().of(page.getPage()));
  }

  private @Nullable String communities(Score page) {
    return unlessEmpty(
        Arrays.stream(catalogue.memberships().of(page.getPage()))
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" ")));
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }
}
