package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linkshed.avro.Score;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.communities.CommunityProfile;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.formats.urls.Replay;
import linkshed.internal.text.Clip;

/** What the report's script reads: the run's summary cut to size, the pages, cards and links. */
record ReportData(
    JsonNode summary, ReportInputs inputs, AuthorityEvidence evidence, Replay replay) {
  private static final int NAME_CHARS = 2000;
  private static final int TITLE_CHARS = 200;
  private static final int FACT_CHARS = 1000;
  private static final int COMMAND_CHARS = 50_000;
  private static final int LIST_ITEMS = 50;
  private static final int LEFT_OUT_ITEMS = 500;
  private static final int PLOT_POINTS = 1000;

  ShownGraph shown() {
    return inputs.shown();
  }

  private CommunityCatalogue catalogue() {
    return inputs.catalogue();
  }

  /** The data for a map of the first pages of those shown. */
  ObjectNode build(int pageCount) throws IOException {
    List<Score> pages = shown().pages(pageCount);
    ObjectNode data = Json.object().put("total_pages", shown().choice().total());
    String command = summary.path("command").asText();
    data.put("command", command.length() > COMMAND_CHARS ? null : command);
    data.put("methods", Clip.to(2 * COMMAND_CHARS, summary.path("methods").asText()));
    ArrayNode leftOut = data.putArray("left_out");
    summary.at("/stages/topic/left_out").properties().stream()
        .limit(LEFT_OUT_ITEMS)
        .forEach(
            entry ->
                leftOut.addArray().add(Clip.to(TITLE_CHARS, entry.getKey())).add(entry.getValue()));
    data.put("total_left_out", summary.at("/stages/topic/left_out").size());
    for (String key :
        List.of(
            "settings",
            "warnings",
            "thinly_linked",
            "q",
            "q_by_chance",
            "stronger_than_chance",
            "coverage",
            "rejected_seeds",
            "stages")) {
      data.set(key, truncate(summary.path(key), LIST_ITEMS));
    }
    data.put("total_rejected", summary.path("rejected_seeds").size());
    data.put("total_communities", catalogue().all().size());
    ArrayNode cards = data.putArray("communities");
    Set<Integer> carded = new HashSet<>();
    shown()
        .choice()
        .cards()
        .forEach(
            (id, pagesNeeded) -> {
              if (pagesNeeded <= pages.size()) {
                carded.add(id);
                cards.add(card(catalogue().get(id)));
              }
            });
    long[] times =
        pages.stream().mapToLong(shown()::captured).filter(time -> time > 0).sorted().toArray();
    // An uncaptured page gets a replay link at the median capture time.
    long medianTime = times.length == 0 ? 0 : times[times.length / 2];
    data.putArray("pages")
        .addAll(pages.stream().map(page -> page(page, carded, medianTime)).toList());
    inputs.sites().addTo(data.putObject("ungrouped"), 0);
    ArrayNode families = data.putArray("families");
    int listed =
        pageCount * CommunityFamilies.LISTED / shown().pages(PageSelection.MAP_PAGES).size();
    inputs.families().all().forEach(family -> families.add(family(family, listed, medianTime)));
    data.set("tags", inputs.tagCounts().toJson(catalogue()));
    MapLinks links = MapLinks.of(shown(), pages.size());
    ArrayNode ends = data.put("total_links", links.total()).putArray("links");
    links.ends().forEach((int end) -> ends.add(end));
    return data;
  }

  private ObjectNode card(CommunityProfile community) {
    ObjectNode card = inputs.sites().addTo(community.toJson(), community.id());
    card.set("seeds", truncate(card.path("seeds"), PageSelection.ON_A_CARD));
    card.put("label", Clip.to(TITLE_CHARS, community.label()));
    return card.put("seed_count", community.seeds().size())
        .put("colour", catalogue().cssColour(community.id()));
  }

  private ObjectNode page(Score page, Set<Integer> carded, long medianTime) {
    String name = page.getPage();
    ObjectNode json = Json.object().put("name", Clip.to(NAME_CHARS, name));
    json.put("title", Clip.to(TITLE_CHARS, shown().title(page)));
    json.put("anchor", shown().anchor(page))
        .put("site", Clip.to(NAME_CHARS, inputs.nodeMapping().siteOf(name)));
    json.put("pagerank", (float) page.getPagerank());
    if (shown().isRanked(page)) {
      json.put("authority", (float) page.getAuthority()).put("hub", (float) page.getHub());
      json.put("relevance", (float) page.getRelevance());
    }
    long captured = shown().captured(page);
    if (captured > 0) {
      json.put("captured", Instant.ofEpochMilli(captured).toString());
    }
    addLink(json, page, medianTime);
    evidence.addTo(json, name);
    inputs.matchOnly().addTo(json, name);
    for (ShownCentrality.Measure measure : inputs.centrality().measures()) {
      json.putPOJO(measure.name(), inputs.centrality().value(measure, page));
    }
    inputs.tagCounts().addTo(json, name);
    if (inputs.captured().applies() && !inputs.captured().has(name)) {
      json.put("only_linked", true);
    }
    int[] communities = catalogue().memberships().of(name);
    int home = catalogue().home(communities);
    json.put("home", home).put("colour", catalogue().cssColour(home));
    Arrays.stream(communities).filter(carded::contains).forEach(json.putArray("communities")::add);
    return json;
  }

  private ObjectNode family(CommunityFamilies.Family family, int listed, long medianTime) {
    ObjectNode json =
        CommunityFamilies.toJson(family)
            .put("colour", catalogue().familyColour(family.rest() ? 0 : family.id()));
    ArrayNode communities = json.putArray("communities");
    for (CommunityProfile community : inputs.families().listed(family, listed)) {
      ObjectNode entry =
          community
              .toJson()
              .retain("id", "size", "inside", "conductance", "integrated_cohesion", "estimated");
      ArrayNode best = entry.put("label", Clip.to(TITLE_CHARS, community.label())).putArray("best");
      for (Score page : inputs.families().bestPages(community.id())) {
        ObjectNode named =
            best.addObject()
                .put("name", Clip.to(NAME_CHARS, page.getPage()))
                .put("title", Clip.to(TITLE_CHARS, page.getTitle()));
        addLink(named, page, medianTime);
      }
      communities.add(entry);
    }
    return json;
  }

  private void addLink(ObjectNode json, Score page, long medianTime) {
    long captured = shown().captured(page);
    if (page.getPage().length() <= NAME_CHARS) {
      replay
          .link(page.getPage(), captured > 0 ? captured : medianTime)
          .ifPresent(link -> json.put("link", link));
    }
  }

  /** A copy with long lists and texts truncated. */
  private static JsonNode truncate(JsonNode json, int items) {
    if (json.isTextual()) {
      return TextNode.valueOf(Clip.to(FACT_CHARS, json.asText()));
    } else if (json instanceof ArrayNode list) {
      ArrayNode head = list.arrayNode();
      for (int i = 0; i < Math.min(items, list.size()); i++) {
        head.add(truncate(list.get(i), items));
      }
      return head;
    } else if (json instanceof ObjectNode object) {
      ObjectNode copy = object.objectNode();
      object.properties().stream()
          .filter(field -> !field.getKey().equals(TopicOutput.LEFT_OUT.key()))
          .forEach(
              field ->
                  copy.set(
                      field.getKey(),
                      truncate(
                          field.getValue(),
                          field.getKey().equals("residuals") ? PLOT_POINTS : items)));
      return copy;
    }
    return json;
  }
}
