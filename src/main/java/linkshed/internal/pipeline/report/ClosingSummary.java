package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.text.Clip;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What a run leaves on standard output: the best authorities, the communities and the files. */
public final class ClosingSummary {
  private static final int TITLE_CHARS = 50;
  private static final int PAGE_COLUMN = 56;
  private static final int LABEL_CHARS = 70;
  private static final int SITES = 3;

  private ClosingSummary() {}

  public static void print(Configuration conf, OutputFolder folder, Terminal terminal)
      throws IOException {
    Path file = new Path(folder.path(), ReportOutput.SUMMARY);
    try (InputStream in = file.getFileSystem(conf).open(file)) {
      lines(new ObjectMapper().readTree(in), folder.howToOpen(ReportOutput.PAGE))
          .forEach(terminal::result);
    }
  }

  static List<String> lines(JsonNode summary, String howToOpen) {
    List<String> lines = new ArrayList<>(List.of(""));
    addAuthorities(summary, lines);
    if (!summary.at("/stages/communities/method").asText().equals(CommunitiesOutput.NO_METHOD)) {
      lines.add("");
      addCommunities(summary, lines);
    }
    lines.add("");
    lines.add(howToOpen + " Beside it are scores.tsv, communities.tsv,");
    lines.add(
        summary.at("/settings/graphml").asBoolean()
            ? "summary.json, graph.gexf and graph.graphml."
            : "summary.json and graph.gexf.");
    return lines;
  }

  private static void addAuthorities(JsonNode summary, List<String> lines) {
    List<JsonNode> best = new ArrayList<>();
    summary.path("authorities").forEach(best::add);
    best.removeIf(page -> page.path("authority").asDouble() == 0);
    JsonNode query = summary.at("/settings/query");
    lines.add(
        best.isEmpty()
            ? "No authorities: every score is zero."
            : "Best authorities" + (query.isTextual() ? " for \"" + query.asText() + "\"" : ""));
    int width =
        best.stream()
            .mapToInt(page -> page.path("page").asText().length())
            .filter(length -> length <= PAGE_COLUMN)
            .max()
            .orElse(1);
    for (JsonNode page : best) {
      lines.add(
          String.format(
                  Locale.ROOT,
                  "  %.3f  %-" + Math.max(1, width) + "s  %s",
                  page.path("authority").asDouble(),
                  page.path("page").asText(),
                  (title(page) + citers(page)).strip())
              .stripTrailing());
    }
    if (summary.path("thinly_linked").asBoolean()) {
      lines.add(
          "This crawl is too thinly linked to have authorities on this topic, so read these as its best matches.");
    }
  }

  private static String citers(JsonNode page) {
    if (page.path(MatchOnly.NAME).asBoolean()) {
      return " (only matches)";
    }
    if (page.path("voters").asInt() > 0) {
      return " (cited by " + Terminal.count(page.path("voters").asInt()) + " on the topic)";
    }
    long sites = page.path("citing_sites").asLong();
    return sites == 0 ? "" : " (cited by " + Terminal.count(sites, "site") + ")";
  }

  private static String title(JsonNode page) {
    String anchor = page.path("anchor").asText();
    return anchor.isEmpty()
        ? Clip.to(TITLE_CHARS, page.path("title").asText())
        : "[" + Clip.to(TITLE_CHARS, anchor) + "]";
  }

  private static void addCommunities(JsonNode summary, List<String> lines) {
    Map<Integer, JsonNode> all = new HashMap<>();
    summary
        .path("communities")
        .forEach(community -> all.put(community.path("id").asInt(), community));
    if (all.isEmpty()) {
      int rejected = summary.path("rejected_seeds").size();
      lines.add(
          "No communities were found."
              + (rejected == 0 ? "" : " The report says why each seed was rejected."));
      return;
    }
    Map<Integer, JsonNode> leading = new LinkedHashMap<>();
    summary
        .at("/stages/report/leading_communities")
        .forEach(id -> leading.put(id.asInt(), all.get(id.asInt())));
    lines.add(
        String.format(
            Locale.ROOT,
            "%s %s (Q %.2f, %s)%s",
            Terminal.count(all.size()),
            all.size() == 1 ? "community" : "communities",
            summary.path("q").asDouble(),
            extent(summary),
            leading.size() < all.size() ? "; the leading " + leading.size() : ""));
    lines.add(
        String.format(
            "  %5s  %9s  %s", "id", summary.at("/settings/level").asText("page") + "s", "label"));
    addNested(0, "", leading, all, lines);
    if (summary.path("q_by_chance").isNumber()) {
      lines.add(
          String.format(
              Locale.ROOT,
              summary.path("stronger_than_chance").asBoolean()
                  ? "Random graphs give Q %.2f, so these groups are stronger than chance."
                  : "Random graphs give Q %.2f, so these groups are no stronger than chance: do not read much into them.",
              summary.path("q_by_chance").asDouble()));
    }
  }

  /** Lists the leading communities whose nearest leading container is the given one. */
  private static void addNested(
      int container,
      String indent,
      Map<Integer, JsonNode> leading,
      Map<Integer, JsonNode> all,
      List<String> lines) {
    leading.forEach(
        (id, community) -> {
          int around = community.path("inside").asInt();
          while (around != 0 && !leading.containsKey(around)) {
            around = Objects.requireNonNull(all.get(around)).path("inside").asInt();
          }
          if (around == container) {
            lines.add(
                String.format(
                        Locale.ROOT,
                        "  %5d  %,9d  %s%s%s",
                        id,
                        community.path("size").asInt(),
                        indent,
                        Clip.to(LABEL_CHARS, community.path("label").asText()),
                        container == 0 ? "" : " (inside " + container + ")")
                    .stripTrailing());
            addSites(community, lines);
            addNested(id, indent + "  ", leading, all, lines);
          }
        });
  }

  private static void addSites(JsonNode community, List<String> lines) {
    int count = community.path("site_count").asInt() - community.path("leaf_count").asInt();
    if (count > 1) {
      List<String> sites =
          community.path("sites").findParents("site").stream()
              .filter(site -> !site.path("leaf").asBoolean())
              .limit(SITES)
              .map(site -> Clip.to(PAGE_COLUMN, site.path("site").asText()))
              .toList();
      lines.add(
          " ".repeat(22)
              + String.join(", ", sites)
              + (count > SITES ? " and " + Terminal.count(count - (long) SITES, "more site") : "")
              + (community.path("link_share").isNumber()
                  ? String.format(
                      Locale.ROOT,
                      "; %.0f%% by links",
                      100 * community.path("link_share").asDouble())
                  : ""));
    }
  }

  private static String extent(JsonNode summary) {
    JsonNode grouped = summary.at("/stages/communities/" + CommunitiesOutput.GROUPED_SITES.key());
    if (grouped.isNumber()) {
      return "among " + Terminal.count(grouped.asLong(), "site") + " with evidence";
    }
    JsonNode sites = summary.at("/stages/communities/" + CommunitiesOutput.TOPIC_SITES.key());
    return sites.isNumber()
        ? Terminal.count(sites.asLong(), "site") + " on the topic"
        : String.format(Locale.ROOT, "coverage %.1f%%", 100 * summary.path("coverage").asDouble());
  }
}
