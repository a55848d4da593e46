package linkshed.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import linkshed.avro.Score;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Json;
import linkshed.internal.stage.StageResult;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.Decimals;
import linkshed.internal.view.Profile;

/**
 * Lays out summary.json, as docs/report.md describes it. It holds no times and no paths of ours.
 */
final class Summary {
  static final String FILE = "summary.json";
  static final int AUTHORITIES = 10;

  /** Raised when a key is removed or changes its meaning, not when one is added. */
  private static final int FORMAT_VERSION = 1;

  private static final List<String> STAGES =
      List.of("ingest", "graph", "pagerank", "topic", "rank", "communities", "cohesion", "labels");

  private Summary() {}

  static ObjectNode of(
      StageRun run,
      List<Option<?>> ownOptions,
      List<Score> best,
      Excerpt excerpt,
      Collection<Profile> communities)
      throws IOException {
    Map<String, String> changed = new LinkedHashMap<>();
    ObjectNode settings = Json.object();
    ObjectNode stages = Json.object();
    ArrayNode warnings = stages.arrayNode();
    for (String name : STAGES) {
      StageResult stage = run.of(name);
      changed.putAll(stage.changedSettings());
      stage.settings().forEach(settings::put);
      stages.set(name, stage.facts().deepCopy());
      stage
          .warnings()
          .forEach(line -> warnings.addObject().put("stage", name).put("message", line));
    }
    for (Option<?> option : ownOptions) {
      Optional<String> typed = option.typed(run.conf());
      typed.ifPresent(value -> settings.put(option.name(), value));
      typed
          .filter(value -> !typed.equals(option.fallback()))
          .ifPresent(value -> changed.put(option.name(), value));
    }
    stages.set("report", run.facts());
    List<String> inputs = new ArrayList<>();
    stages.path("ingest").path("inputs").forEach(input -> inputs.add(input.asText()));

    ObjectNode summary = Json.object().put("format_version", FORMAT_VERSION);
    summary.put("command", RepeatCommand.of(inputs, changed));
    summary.set("settings", settings);
    summary.set("warnings", warnings);
    ArrayNode authorities = summary.putArray("authorities");
    for (Score score : best) {
      authorities
          .addObject()
          .put("page", score.getPage())
          .put("title", score.getTitle())
          .put("anchor", excerpt.anchor(score))
          .put("authority", Decimals.round(score.getAuthority()));
    }
    ObjectNode found = stages.withObjectProperty("communities");
    summary.set("q", found.remove("q"));
    summary.set("coverage", found.remove("coverage"));
    summary.putArray("communities").addAll(communities.stream().map(Profile::toJson).toList());
    summary.set(
        "rejected_seeds",
        Objects.requireNonNullElse(found.remove("rejected_seeds"), summary.arrayNode()));
    return summary.set("stages", stages);
  }
}
