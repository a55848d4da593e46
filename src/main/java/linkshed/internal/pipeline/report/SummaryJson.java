package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import linkshed.avro.Score;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.communities.CommunityProfile;
import linkshed.internal.engine.Version;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Decimals;

/** Builds summary.json, as docs/report.md describes it. It holds no timings and no output paths. */
final class SummaryJson {

  static final int AUTHORITIES = 10;

  /** Raised when a key is removed or changes its meaning, not when one is added. */
  private static final int FORMAT_VERSION = 1;

  private SummaryJson() {}

  static ObjectNode of(
      StageRun run,
      List<Option<?>> ownOptions,
      List<Score> best,
      ReportInputs inputs,
      AuthorityEvidence evidence)
      throws IOException {
    List<RepeatCommand.Step> steps = new ArrayList<>();
    ObjectNode settings = Json.object();
    ObjectNode stages = Json.object();
    ArrayNode warnings = stages.arrayNode();
    for (OutputType<?> output : run.reads()) {
      String name = output.stage();
      StageResult stage = run.result(output);
      steps.add(
          new RepeatCommand.Step(output.command(), stage.settings(), stage.changedSettings()));
      stage.settings().forEach(settings::put);
      stages.set(name, stage.facts().json().deepCopy());
      stage
          .warnings()
          .forEach(line -> warnings.addObject().put("stage", name).put("message", line));
    }
    Map<String, String> changed = new LinkedHashMap<>();
    for (Option<?> option : ownOptions) {
      Optional<String> typed = option.typed(run.conf());
      typed.ifPresent(value -> settings.put(option.name(), value));
      typed
          .filter(value -> !typed.equals(option.fallback()))
          .ifPresent(value -> changed.put(option.name(), value));
    }
    steps.add(new RepeatCommand.Step(ReportOutput.TYPE.command(), changed, changed));
    stages.set(ReportOutput.TYPE.stage(), run.facts().json());

    ObjectNode summary = Json.object().put("format_version", FORMAT_VERSION);
    summary.put("linkshed_version", Version.text());
    IngestOutput crawl = run.read(IngestOutput.TYPE);
    summary.put(
        "command",
        RepeatCommand.of(
            crawl.operands(), crawl.result().facts().get(IngestOutput.INPUT_LISTS), steps));
    summary.set("settings", settings);
    summary.set("warnings", warnings);
    ArrayNode authorities = summary.putArray("authorities");
    for (Score score : best) {
      ObjectNode page =
          authorities
              .addObject()
              .put("page", score.getPage())
              .put("title", score.getTitle())
              .put("anchor", inputs.shown().anchor(score))
              .put("authority", Decimals.round(score.getAuthority()));
      evidence.addTo(page, score.getPage());
      inputs.matchOnly().addTo(page, score.getPage());
    }
    summary.put("thinly_linked", inputs.matchOnly().isThinlyLinked(best));
    ObjectNode found = stages.withObjectProperty(CommunitiesOutput.TYPE.stage());
    summary.set("q", found.remove(CommunitiesOutput.Q.key()));
    for (Fact<?> fact :
        List.of(CommunitiesOutput.Q_BY_CHANCE, CommunitiesOutput.STRONGER_THAN_CHANCE)) {
      summary.set(fact.key(), found.remove(fact.key()));
    }
    summary.set("coverage", found.remove(CommunitiesOutput.COVERAGE.key()));
    addCommunities(summary, inputs);
    summary.set(
        "rejected_seeds",
        Objects.requireNonNullElse(
            found.remove(CommunitiesOutput.REJECTED_SEEDS.key()), summary.arrayNode()));
    summary.set("stages", stages);
    return summary.put("methods", MethodsParagraph.of(summary));
  }

  private static void addCommunities(ObjectNode summary, ReportInputs inputs) {
    CommunityFamilies families = inputs.families();
    if (!families.all().isEmpty()) {
      summary
          .putArray("families")
          .addAll(families.all().stream().map(CommunityFamilies::toJson).toList());
    }
    ArrayNode communities = summary.putArray("communities");
    for (CommunityProfile community : inputs.catalogue().all()) {
      ObjectNode json = inputs.sites().addTo(community.toJson(), community.id());
      communities.add(
          families.all().isEmpty() ? json : json.put("family", families.of(community.id())));
    }
  }
}
