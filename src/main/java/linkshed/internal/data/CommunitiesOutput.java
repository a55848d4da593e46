package linkshed.internal.data;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkshed.avro.Community;
import linkshed.avro.CommunityTies;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.records.SiteGroup;
import linkshed.internal.records.TopicSite;

/** The communities that a method found, with their members and inner edges. */
public record CommunitiesOutput(StageResult result) {
  public static final OutputType<CommunitiesOutput> TYPE =
      new OutputType<>("communities", "communities", CommunitiesOutput::open);

  public static final String COMMUNITIES = "communities";
  public static final String TIES = "ties";
  public static final String SITES = "topic-sites";

  public static final String SITE_GROUPS = "site-groups";

  /** The name of the method that looks for none. */
  public static final String NO_METHOD = "none";

  /** A seed that gave no community. */
  public record Rejection(String page, String reason) {}

  public static final Fact<String> METHOD = Fact.text("method");
  public static final Fact<Long> COUNT = Fact.count("count");
  public static final Fact<Double> Q = Fact.real("q");
  public static final Fact<Double> Q_BY_CHANCE = Fact.real("q_by_chance");
  public static final Fact<Boolean> STRONGER_THAN_CHANCE = Fact.flag("stronger_than_chance");
  public static final Fact<Long> GROUPED_SITES = Fact.count("grouped_sites");
  public static final Fact<Double> COVERAGE = Fact.real("coverage");
  public static final Fact<Long> SEARCHED_PAGES = Fact.count("searched_pages");
  public static final Fact<Long> TOPIC_SITES = Fact.count("topic_sites");
  public static final Fact<Long> SITE_CITATIONS = Fact.count("site_citations");
  public static final Fact<Long> ROUNDS = Fact.count("rounds");
  public static final Fact<Long> PARTITION_JOBS = Fact.count("partition_jobs");
  public static final Fact<Long> SEEDS_GROWN = Fact.count("seeds_grown");
  public static final Fact<Long> CAPPED_SEEDS = Fact.count("capped_seeds");
  public static final Fact<String> STOPPED_BY = Fact.text("stopped_by");
  public static final Fact<Long> UNION_SIZE = Fact.count("union_size");
  public static final Fact<Map<String, Long>> CRIC = Fact.counts("cric");
  public static final Fact<Long> HEAVIEST_EDGE = Fact.count("heaviest_edge");
  public static final Fact<Long> COVERED_PAGES = Fact.count("covered_pages");
  public static final Fact<Long> BELOW_MIN_SIZE = Fact.count("below_min_size");
  public static final Fact<Long> LINKED_PAIRS = Fact.count("linked_pairs");
  public static final Fact<Long> CUT_OFF = Fact.count("cut_off");
  public static final Fact<Boolean> SEARCHED_WHOLE_GRAPH = Fact.flag("searched_whole_graph");
  public static final Fact<Boolean> RANKED_BY_COHESION = Fact.flag("ranked_by_cohesion");

  /** {@link #SEARCHED_WHOLE_GRAPH} in words, for readers of summary.json. */
  public static final Fact<String> SEARCHED = Fact.text("searched");

  public static final Fact<List<Rejection>> REJECTED_SEEDS =
      Fact.list(
          "rejected_seeds",
          seed -> Json.object().put("page", seed.page()).put("reason", seed.reason()),
          json -> new Rejection(json.path("page").asText(), json.path("reason").asText()));

  private static CommunitiesOutput open(StageResult result, Results earlier) {
    Facts facts = result.facts();
    // Format 1 lacks the two flags, which follow there from the method.
    if (facts.find(RANKED_BY_COHESION).isEmpty()) {
      facts.put(SEARCHED_WHOLE_GRAPH, Set.of("ph-maxflow", "flake").contains(facts.get(METHOD)));
      facts.put(RANKED_BY_COHESION, facts.get(METHOD).equals("cric"));
    }
    return new CommunitiesOutput(result);
  }

  public RecordSet<Community> communities() {
    return result.set(COMMUNITIES, Community.class);
  }

  /** Empty in a folder of format 1. */
  public RecordSet<CommunityTies> ties() {
    return result.set(TIES, CommunityTies.class);
  }

  /** The communities with their members, one at a time. */
  public MergedRecords<Community> inRankOrder() throws IOException {
    return communities().merged(Comparator.comparing(Community::getId));
  }

  public Facts facts() {
    return result.facts();
  }

  /** False if the user asked for no communities. */
  public boolean wereSought() {
    return !facts().get(METHOD).equals(NO_METHOD);
  }

  /** Whether a community is a group of whole sites. */
  public boolean areGroupedBySite() {
    return facts().find(TOPIC_SITES).isPresent();
  }

  /** Empty unless {@link #areGroupedBySite}. */
  public RecordSet<TopicSite> sites() {
    return result.set(SITES, TopicSite.class);
  }

  /** Empty unless {@link #areGroupedBySite}, and in formats 1 and 2. */
  public RecordSet<SiteGroup> siteGroups() {
    return result.set(SITE_GROUPS, SiteGroup.class);
  }
}
