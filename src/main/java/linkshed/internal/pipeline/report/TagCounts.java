package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import linkshed.avro.Community;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.exports.ExportedGraph;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.text.Clip;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** How often each tag's values occur in the base set, and in each community. */
final class TagCounts {
  /** A tag with more values than this is free text or a measurement, and not a category. */
  private static final int MOST_VALUES = 1000;

  /** Values that get a colour of their own in the report. */
  private static final int COLOURED = 11;

  private static final int COMPARED_COMMUNITIES = 40;
  private static final int VALUE_CHARS = 200;

  private final Tags tags;
  private final List<Map<String, Integer>> overall;
  private final Map<Integer, List<Map<String, Integer>>> byCommunity = new LinkedHashMap<>();
  private int tagged;

  TagCounts(Tags tags) {
    this.tags = tags;
    overall = emptyCounts();
  }

  Tags tags() {
    return tags;
  }

  private List<Map<String, Integer>> emptyCounts() {
    return tags.names().stream().<Map<String, Integer>>map(name -> new HashMap<>()).toList();
  }

  /** Counts a node of the base set, and gives its values. */
  @Nullable String[] offer(String node) {
    @Nullable String[] values = tags.of(node);
    count(values, overall);
    tagged += Arrays.stream(values).limit(tags.listedCount()).anyMatch(Objects::nonNull) ? 1 : 0;
    return values;
  }

  private static void count(@Nullable String[] values, List<Map<String, Integer>> counts) {
    for (int column = 0; column < values.length; column++) {
      Map<String, Integer> known = counts.get(column);
      String value = values[column];
      if (value != null && (known.size() <= MOST_VALUES || known.containsKey(value))) {
        known.merge(value, 1, Integer::sum);
      }
    }
  }

  /**
   * Whether a tag is categorical. A graph file's attributes must have fewer values to qualify, as
   * they include names, dates and measurements.
   */
  private boolean isCategorical(int column) {
    int values = overall.get(column).size();
    int nodes = overall.get(column).values().stream().mapToInt(Integer::intValue).sum();
    if (column < tags.listedCount()) {
      return values > 0 && values <= MOST_VALUES;
    }
    boolean numbers =
        overall.get(column).keySet().stream().allMatch(ExportedGraph.Attribute::isNumber);
    return values > 1
        && values
            <= (numbers ? COLOURED + 1 : Math.min(MOST_VALUES, Math.max(COLOURED, nodes / 3)));
  }

  /** Writes community-tags.tsv, and reports how well the user's file matched. Call it last. */
  void finish(StageRun run, CommunityCatalogue catalogue) throws IOException {
    int[] columns = IntStream.range(0, overall.size()).filter(this::isCategorical).toArray();
    if (columns.length > 0) {
      PageSelection.leadingFirst(catalogue, COMPARED_COMMUNITIES)
          .forEach(id -> byCommunity.put(id, List.of()));
      writeTable(run, columns);
    }
    Optional<Path> file = Tags.OPTION.find(run.conf());
    List<String> unmet = tags.unmet();
    String noun = Option.spell(run.read(GraphOutput.TYPE).level());
    if (file.isPresent() && tagged == 0) {
      run.warn(
          file.get()
              + " tags no "
              + noun
              + " of the base set; its first column should name them as scores.tsv does, or name their sites");
    } else if (file.isPresent()) {
      run.progress(
          Terminal.count(tagged, noun)
              + " tagged"
              + (unmet.isEmpty()
                  ? ""
                  : "; the base set has nothing for "
                      + Terminal.count(unmet.size(), "name")
                      + " in "
                      + file.get()
                      + ", such as '"
                      + Clip.to(80, unmet.get(0))
                      + "'"));
    }
  }

  private void writeTable(StageRun run, int[] columns) throws IOException {
    try (Table table =
            new Table(
                run.publish(ReportOutput.COMMUNITY_TAGS),
                "community",
                "tag",
                "value",
                "count",
                "share");
        MergedRecords<Community> communities = run.read(CommunitiesOutput.TYPE).inRankOrder()) {
      while (communities.hasNext()) {
        Community community = communities.next();
        List<Map<String, Integer>> counts = emptyCounts();
        community.getMembers().forEach(member -> count(tags.of(member.getPage()), counts));
        byCommunity.replace(community.getId(), counts);
        for (int column : columns) {
          for (Map.Entry<String, Integer> value : commonestFirst(counts.get(column))) {
            table.number(community.getId()).text(tags.names().get(column)).text(value.getKey());
            table
                .number(value.getValue())
                .score((double) value.getValue() / community.getMembers().size())
                .endRow();
          }
        }
      }
    }
  }

  private static List<Map.Entry<String, Integer>> commonestFirst(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .toList();
  }

  /**
   * For the report's script. Each list of counts has the tag's commonest values, then the total of
   * the rest.
   */
  ArrayNode toJson(CommunityCatalogue catalogue) {
    ArrayNode json = Json.object().arrayNode();
    for (int column = 0; column < overall.size(); column++) {
      ObjectNode tag =
          json.addObject()
              .put("name", Clip.to(VALUE_CHARS, tags.names().get(column)))
              .put("own", column < tags.listedCount());
      if (isCategorical(column)) {
        List<String> values =
            commonestFirst(overall.get(column)).stream()
                .limit(COLOURED)
                .map(Map.Entry::getKey)
                .toList();
        ArrayNode kinds = tag.putArray("kinds");
        values.forEach(
            value ->
                kinds
                    .addObject()
                    .put("name", Clip.to(VALUE_CHARS, value))
                    .put("colour", catalogue.familyColour(kinds.size())));
        addCounts(tag.putArray("counts"), overall.get(column), values);
        ArrayNode rows = tag.putArray("communities");
        for (Map.Entry<Integer, List<Map<String, Integer>>> community : byCommunity.entrySet()) {
          addCounts(
              rows.addObject().put("id", community.getKey()).putArray("counts"),
              community.getValue().get(column),
              values);
        }
      }
    }
    return json;
  }

  private static void addCounts(ArrayNode json, Map<String, Integer> counts, List<String> values) {
    values.forEach(value -> json.add(counts.getOrDefault(value, 0)));
    json.add(
        counts.entrySet().stream()
            .filter(value -> !values.contains(value.getKey()))
            .mapToInt(Map.Entry::getValue)
            .sum());
  }

  /** Adds a node's values to its entry in the report's data. */
  void addTo(ObjectNode page, String node) {
    if (!overall.isEmpty()) {
      ArrayNode json = page.putArray("tags");
      Arrays.stream(tags.of(node))
          .forEach(value -> json.add(value == null ? null : Clip.to(VALUE_CHARS, value)));
    }
  }
}
