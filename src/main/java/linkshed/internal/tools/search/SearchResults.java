package linkshed.internal.tools.search;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.communities.CommunityProfile;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.formats.tables.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The hits for a query, by community.
 *
 * @param allWords false when no page has every word, and the hits have only some
 * @param groupCount how many groups have hits, shown or not
 */
public record SearchResults(
    String query, boolean allWords, int matches, int groupCount, List<Group> groups) {
  /** A community's hits. The community is null for the pages that are in none. */
  public record Group(
      @Nullable CommunityProfile community, String colour, int matches, List<Hit> hits) {
    public int id() {
      return community == null ? 0 : community.id();
    }

    public String name() {
      return community == null || community.label().isEmpty() ? heading() : community.label();
    }

    String heading() {
      return community == null
          ? "In no community"
          : "Community "
              + community.id()
              + (community.label().isEmpty() ? "" : ": " + community.label());
    }
  }

  public record Hit(
      String url,
      Snippet title,
      Snippet snippet,
      Instant captured,
      Optional<String> link,
      double score,
      double authority,
      int[] communities) {
    public String day() {
      return captured.toString().substring(0, 10);
    }
  }

  /** Whether any hit is in a community. If none is, group headings are left out. */
  public boolean isGrouped() {
    return groups.stream().anyMatch(group -> group.community != null);
  }

  /** A sentence on what was found. */
  public String outcome() {
    if (matches == 0) {
      return "No page matches.";
    }
    String pages = Terminal.count(matches, "page");
    String found =
        allWords
            ? pages + (matches == 1 ? " matches" : " match")
            : "No page has all of the words. Some are in " + pages;
    return found
        + (groupCount > groups.size()
            ? ", in " + groupCount + " groups; " + groups.size() + " are shown."
            : ".");
  }

  ObjectNode toJson() {
    ObjectNode json =
        Json.object().put("query", query).put("all_words", allWords).put("matches", matches);
    ArrayNode list = json.put("group_count", groupCount).putArray("groups");
    for (Group group : groups) {
      CommunityProfile community = group.community;
      ObjectNode entry = list.addObject();
      entry.put("community", community == null ? null : Integer.valueOf(community.id()));
      entry.put("label", community == null ? null : community.label());
      entry
          .put("matches", group.matches)
          .putArray("hits")
          .addAll(group.hits.stream().map(SearchResults::toJson).toList());
    }
    return json;
  }

  private static ObjectNode toJson(Hit hit) {
    ObjectNode json = Json.object().put("page", hit.url).put("title", hit.title.text());
    json.put("captured", hit.captured.toString()).put("link", hit.link.orElse(null));
    json.put("score", (float) hit.score).put("authority", Decimals.round(hit.authority));
    Arrays.stream(hit.communities).forEach(json.putArray("communities")::add);
    String text = hit.snippet.text();
    ArrayNode marks = json.put("snippet", text).putArray("marks");
    for (Snippet.Mark mark : hit.snippet.marks()) {
      marks
          .addArray()
          .add(text.codePointCount(0, mark.start()))
          .add(text.codePointCount(0, mark.end()));
    }
    return json;
  }
}
