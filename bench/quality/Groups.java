import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.math.evidence.EvidenceModel;
import linkshed.internal.pipeline.communities.sites.SiteCommunities;
import linkshed.internal.pipeline.communities.sites.SiteFlowJob;
import linkshed.internal.pipeline.communities.sites.TopicSites;
import org.apache.hadoop.mapred.JobConf;

/**
 * Prints the table of docs/communities.md on real crawls: the adjusted Rand index of the groups of
 * sites against model-labelled ones. Each word after the folders is a variant, such as
 * "neighbours=5" or "links". bench/quality/run starts it.
 */
public final class Groups {
  private static final List<String> VARIANTS =
      List.of(
          "links",
          "terms=75",
          "terms=300",
          "queryWeight=1",
          "neighbours=5",
          "neighbours=20",
          "topicResolution=1",
          "plentiful=3",
          "plentiful=1000",
          "directWeight=0");

  /** The query is empty for a whole crawl. */
  private record Task(
      String column, String crawl, String query, String level, Map<String, String> known) {}

  public static void main(String[] words) throws IOException {
    HadoopLog.capture(false);
    List<String> variants =
        Stream.concat(
                Stream.of("default"),
                words.length > 2 ? Stream.of(words).skip(2) : VARIANTS.stream())
            .toList();
    Map<String, Map<String, List<Double>>> scores = new LinkedHashMap<>();
    for (Task task : tasks(Path.of(words[0]))) {
      String collection = Path.of(words[1], task.crawl).toString();
      String folder = collection + "-" + task.level;
      if (!Files.exists(Path.of(folder))) {
        Bench.linkshed(
            "run", collection, "-o", folder, "--level", task.level, "--communities", "none");
      }
      Bench.linkshed(
          task.query.isEmpty()
              ? new String[] {"topic", folder}
              : new String[] {"topic", folder, "--query", task.query});
      Bench.linkshed("rank", folder);
      try (Workspace workspace =
          Workspace.open(new JobConf(), Terminal.silent(), new org.apache.hadoop.fs.Path(folder))) {
        workspace.run(new Trial(task, variants, scores));
      }
    }
    List<String> columns = List.copyOf(scores.get("default").keySet());
    System.out.println(
        "| | " + String.join(" | ", columns) + " |\n" + "|---".repeat(columns.size() + 1) + "|");
    scores.forEach(
        (variant, row) ->
            System.out.println(
                "| "
                    + variant
                    + " | "
                    + row.values().stream()
                        .map(
                            cell ->
                                String.format(
                                    Locale.ROOT,
                                    "%.2f",
                                    cell.stream().mapToDouble(x -> x).average().orElseThrow()))
                        .collect(Collectors.joining(" | "))
                    + " |"));
  }

  private static List<Task> tasks(Path data) throws IOException {
    List<List<String>> groups = Bench.rows(data.resolve("site-groups.tsv"));
    List<Task> tasks = new ArrayList<>();
    for (String crawl : groups.stream().map(row -> row.get(0)).distinct().toList()) {
      tasks.add(new Task(crawl, crawl, "", "site", known(groups, crawl, List.of())));
    }
    for (Path file : List.of(data.resolve("senses.tsv"), Path.of("bench/quality/senses.tsv"))) {
      for (List<String> row : Bench.rows(file)) {
        for (String level : List.of("site", "page")) {
          tasks.add(
              new Task(
                  "senses " + (file.startsWith(data) ? "A" : "B") + ", " + level + "s",
                  row.get(0),
                  row.get(1),
                  level,
                  known(groups, row.get(0), row.subList(2, row.size()))));
        }
      }
    }
    return tasks;
  }

  private static Map<String, String> known(
      List<List<String>> groups, String crawl, List<String> only) {
    Map<String, String> known = new LinkedHashMap<>();
    groups.stream()
        .filter(row -> row.get(0).equals(crawl) && (only.isEmpty() || only.contains(row.get(1))))
        .forEach(row -> row.subList(2, row.size()).forEach(site -> known.put(site, row.get(1))));
    return known;
  }

  /** A stage, so that it may run the job that profiles the sites. */
  private record Trial(
      Task task, List<String> variants, Map<String, Map<String, List<Double>>> scores)
      implements Stage {
    @Override
    public OutputType<?> output() {
      return new OutputType<>("trial", "trial", (result, earlier) -> result);
    }

    @Override
    public int revision() {
      return (int) (System.nanoTime() & Integer.MAX_VALUE);
    }

    @Override
    public List<OutputType<?>> reads() {
      return List.of(TopicOutput.TYPE, RankOutput.TYPE);
    }

    @Override
    public List<Option<?>> options() {
      return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
      SiteFlowJob.Parameters usual = SiteFlowJob.parameters(run, 0.1);
      TopicSites sites = new TopicSites(usual, usual.captured());
      for (String variant : variants) {
        SiteCommunities found =
            new SiteCommunities(
                sites,
                new SiteFlowJob.Parameters(
                    usual.base(),
                    usual.ranking(),
                    usual.nodeMapping(),
                    usual.furniture(),
                    usual.unit(),
                    usual.minRelevance(),
                    usual.profiles(),
                    usual.survey(),
                    variant.equals("links") ? SiteFlowJob.Evidence.LINKS : usual.evidence(),
                    Bench.variant(EvidenceModel.DEFAULT, variant)),
                () -> {});
        Function<String, Object> group =
            site -> found.groupOf(site) < 0 ? site : found.groupOf(site);
        scores
            .computeIfAbsent(variant, absent -> new LinkedHashMap<>())
            .computeIfAbsent(task.column, absent -> new ArrayList<>())
            .add(adjustedRand(task.known, group));
        if (variant.equals(System.getenv("SHOW"))) {
          System.out.println(
              task.column
                  + " "
                  + task.query
                  + ": "
                  + task.known.keySet().stream().collect(Collectors.groupingBy(group)).values());
        }
      }
    }
  }

  private static double adjustedRand(Map<String, String> known, Function<String, Object> found) {
    double these = pairs(known, known::get);
    double those = pairs(known, found);
    double chance = these * those / pairs(known, site -> "");
    return (pairs(known, site -> List.of(known.get(site), found.apply(site))) - chance)
        / ((these + those) / 2 - chance);
  }

  private static double pairs(Map<String, String> sites, Function<String, Object> group) {
    return sites.keySet().stream()
        .collect(Collectors.groupingBy(group, Collectors.counting()))
        .values()
        .stream()
        .mapToDouble(n -> n * (n - 1) / 2.0)
        .sum();
  }
}
