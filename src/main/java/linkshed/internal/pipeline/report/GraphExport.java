package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import linkshed.avro.Score;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.formats.exports.ExportedGraph;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.graph.LinkSink;
import org.apache.lucene.util.Attribute;
import org.jspecify.annotations.Nullable;

/** The shown pages with their scores and communities, for Gephi and other tools. */
final class GraphExport implements ExportedGraph {

  private final ShownGraph shown;
  private final CommunityCatalogue catalogue;
  private final List<Score> pages;
  private final List<int[]> memberships;
  private final List<Attribute> attributes = new ArrayList<>();
  private final double bestAuthority;

  GraphExport(ReportInputs inputs, int pageCount) {
    shown = inputs.shown();
    catalogue = inputs.catalogue();
    pages = shown.pages(pageCount);
    memberships = pages.stream().map(page -> catalogue.memberships().of(page.getPage())).toList();
    Set<String> seeds =
        catalogue.all().stream()
            .flatMap(community -> community.seeds().stream())
            .collect(Collectors.toSet());
    bestAuthority = pages.stream().mapToDouble(Score::getAuthority).max().orElse(0);
    Collections.addAll(
        attributes,
        attribute("page", "string", Score::getPage),
        attribute("title", "string", page -> unlessEmpty(shown.title(page))),
        attribute("pagerank", "double", page -> Decimals.format(page.getPagerank())),
        attribute("authority", "double", page -> Decimals.format(page.getAuthority())),
        attribute("hub", "double", page -> Decimals.format(page.getHub())),
        attribute("relevance", "double", page -> Decimals.format(page.getRelevance())),
        attribute("in_base_set", "boolean", shown::isRanked),
        new Attribute("community", "int", this::home),
        new Attribute(
            "community_label",
            "string",
            node -> home(node) == 0 ? null : unlessEmpty(catalogue.get(home(node)).label())),
        new Attribute("communities", "string", this::communities),
        attribute("seed", "boolean", page -> seeds.contains(page.getPage())));
    if (!inputs.families().all().isEmpty()) {
      attributes.add(new Attribute("family", "int", node -> inputs.families().of(home(node))));
    }
    ShownCentrality centrality = inputs.centrality();
    for (ShownCentrality.Measure measure : centrality.measures()) {
      attributes.add(
          attribute(
              measure.name(),
              measure.whole() ? "int" : "double",
              page -> Decimals.format(centrality.value(measure, page).doubleValue())));
    }
    if (inputs.captured().applies()) {
      attributes.add(
          attribute(CapturedColumn.NAME, "boolean", page -> inputs.captured().has(page.getPage())));
    }
    addTags(inputs.tagCounts().tags());
  }

  private void addTags(Tags tags) {
    List<@Nullable String[]> rows =
        tags.names().isEmpty()
            ? List.of()
            : pages.stream().map(page -> tags.of(page.getPage())).toList();
    for (int column = 0; column < tags.names().size(); column++) {
      List<@Nullable String> values = new ArrayList<>();
      for (@Nullable String[] row : rows) {
        values.add(row[column]);
      }
      attributes.add(Attribute.ofTexts(tags.names().get(column), values));
    }
  }

  private Attribute attribute(String name, String type, Function<Score, @Nullable Object> value) {
    return new Attribute(name, type, node -> value.apply(pages.get(node)));
  }

  @Override
  public int nodeCount() {
    return pages.size();
  }

  @Override
  public List<Attribute> attributes() {
    return attributes;
  }

  @Override
  public void forEachLink(LinkSink sink) throws IOException {
    shown.forEachLink(pages.size(), sink);
  }

  @Override
  public int colour(int node) {
    return catalogue.colour(home(node));
  }

  @Override
  public long size(int node) {
    double share = bestAuthority > 0 ? pages.get(node).getAuthority() / bestAuthority : 0;
    return 4 + Math.round(26 * Math.sqrt(share));
  }

  @Override
  public String description() {
    int total = shown.choice().total();
    return pages.size() == total
        ? "All " + Terminal.count(total, "node") + " of the base set and its communities"
        : "The leading " + Terminal.count(pages.size()) + " of " + Terminal.count(total, "node");
  }

  @Override
  public String label(int node) {
    Score page = pages.get(node);
    return shown.title(page).isEmpty() ? page.getPage() : shown.title(page);
  }

  private int home(int node) {
    return catalogue.home(memberships.get(node));
  }

  private @Nullable String communities(int node) {
    StringJoiner ids = new StringJoiner(" ");
    for (int id : memberships.get(node)) {
      ids.add(Integer.toString(id));
    }
    return unlessEmpty(ids.toString());
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }
}
