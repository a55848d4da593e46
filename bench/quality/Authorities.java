import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.ranking.FocusedModel;
import linkshed.internal.pipeline.topic.focus.Priors;
import linkshed.internal.pipeline.topic.focus.QueryMatches;
import linkshed.internal.pipeline.topic.focus.TopicEvidence;
import linkshed.internal.records.AuthorityCandidate;
import org.apache.hadoop.mapred.JobConf;

/**
 * Prints the tables of docs/topics.md. bench/quality/run starts it, and says what the folders hold.
 *
 * <ul>
 *   <li>{@code rankers [NAME...]} runs each ranker's jobs on every query.
 *   <li>{@code variants [NAME=VALUE,...]...} scores the focused ranker's priors under other
 *       parameters: by default with each one switched off, and then with each halved and doubled.
 * </ul>
 */
public final class Authorities {
  private static final List<String> SWITCHED_OFF =
      List.of(
          "neighbours=0",
          "priorPages=0.01",
          "entryWeight=0",
          "menuWeight=0",
          "anchorWeight=0",
          "longList=1000000",
          "priorCiters=1",
          "specificity=0",
          "voteWeight=0",
          "repeatShare=1");

  /** How a top ten is scored against a query's labels. */
  private enum Measure {
    /** The share of listed sites with their home page, or one a step below it; five are enough. */
    HOME_PAGES,
    /** The share of listed authorities with any page; five are enough. */
    ANY_PAGE,
    /** The share of the ten that are listed articles. */
    PRECISION
  }

  private record Question(
      String column, String crawl, String query, Measure measure, List<String> labels) {
    double score(List<String> top) {
      long found =
          labels.stream()
              .filter(
                  label ->
                      top.stream()
                          .anyMatch(url -> shows(address(url), label.toLowerCase(Locale.ROOT))))
              .count();
      return Math.min(
          1, found / (measure == Measure.PRECISION ? 10.0 : Math.min(5, labels.size())));
    }

    private boolean shows(String address, String label) {
      return switch (measure) {
        case HOME_PAGES ->
            address.equals(label)
                || (address.startsWith(label + "/") && address.lastIndexOf('/') == label.length());
        case ANY_PAGE -> Stream.of(label.split(",")).anyMatch(address::startsWith);
        case PRECISION -> address.endsWith("/wiki/" + label);
      };
    }
  }

  private interface Method {
    List<String> topTen(Question question) throws IOException;
  }

  private final Path collections;
  private final List<Question> questions = new ArrayList<>();
  private final Map<String, Integer> inDegrees = new HashMap<>();
  private final Map<String, CrawlIndex> indexes = new HashMap<>();
  private final Map<Question, TopicEvidence> evidence = new HashMap<>();

  private Authorities(Path data, Path collections) throws IOException {
    this.collections = collections;
    add(data.resolve("site-topics.tsv"), "A", Measure.HOME_PAGES);
    add(data.resolve("cited-topics.tsv"), "A", Measure.ANY_PAGE);
    add(Path.of("bench/quality/queries.tsv"), "B", Measure.ANY_PAGE);
    questions.sort(Comparator.comparing(Question::column));
    for (List<String> row : Bench.rows(data.resolve("topics.tsv"))) {
      questions.add(
          new Question(
              "wikispeedia",
              "wikispeedia",
              row.get(0),
              Measure.PRECISION,
              row.subList(1, row.size())));
    }
    Bench.rows(data.resolve("wikispeedia-indegree.tsv"))
        .forEach(
            row ->
                inDegrees.put(row.get(0).toLowerCase(Locale.ROOT), Integer.parseInt(row.get(1))));
  }

  public static void main(String[] words) throws IOException, ReflectiveOperationException {
    HadoopLog.capture(false);
    Authorities bench = new Authorities(Path.of(words[0]), Path.of(words[1]));
    List<String> given = List.of(words).subList(3, words.length);
    List<String> columns = bench.questions.stream().map(Question::column).distinct().toList();
    System.out.println(
        "| | "
            + String.join(" | ", columns)
            + " | in-degree |\n"
            + "|---".repeat(columns.size() + 2)
            + "|");
    if (words[2].equals("rankers")) {
      for (String ranker : given.isEmpty() ? List.of("focused", "hits", "phits", "fuzzy") : given) {
        bench.print(ranker, question -> bench.ranked(question, ranker));
      }
      bench.print("BM25", bench::byBm25);
    } else {
      bench.variants(given);
    }
  }

  private void variants(List<String> given) throws IOException, ReflectiveOperationException {
    Map<String, Map<String, Double>> scores = new LinkedHashMap<>();
    List<String> variants = new ArrayList<>(List.of(""));
    variants.addAll(given.isEmpty() ? SWITCHED_OFF : given);
    for (RecordComponent parameter :
        given.isEmpty() ? FocusedModel.class.getRecordComponents() : new RecordComponent[0]) {
      double value = ((Number) parameter.getAccessor().invoke(FocusedModel.DEFAULT)).doubleValue();
      if (!parameter.getName().equals("priorShare")) {
        variants.addAll(
            List.of(parameter.getName() + "=" + value / 2, parameter.getName() + "=" + value * 2));
      }
    }
    for (String variant : variants) {
      FocusedModel model = Bench.variant(FocusedModel.DEFAULT, variant);
      boolean sameVotes = !variant.matches(".*(neighbours|anchorWeight|longList).*");
      scores.put(
          variant,
          print(
              variant.isEmpty() ? "default" : variant,
              question -> priors(question, model, sameVotes)));
    }
    for (String crawl : scores.get("").keySet()) {
      String chosen =
          variants.stream()
              .max(
                  Comparator.comparingDouble(
                      variant ->
                          scores.get(variant).values().stream().mapToDouble(x -> x).sum()
                              - scores.get(variant).get(crawl)))
              .orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "Chosen without %s: '%s', which scores %.2f there; the default scores %.2f%n",
          crawl,
          chosen,
          scores.get(chosen).get(crawl),
          scores.get("").get(crawl));
    }
  }

  /** Prints a row, and gives each crawl's mean. */
  private Map<String, Double> print(String name, Method method) throws IOException {
    Map<Question, Double> scores = new HashMap<>();
    List<Double> cited = new ArrayList<>();
    for (Question question : questions) {
      List<String> top = method.topTen(question);
      scores.put(question, question.score(top));
      if (question.measure == Measure.PRECISION) {
        cited.add(
            median(
                top.stream()
                    .map(
                        url ->
                            (double)
                                inDegrees.getOrDefault(
                                    address(url).replaceFirst(".*/wiki/", ""), 0))
                    .toList()));
      }
      if (name.equals(System.getenv("SHOW"))) {
        System.out.printf(
            Locale.ROOT,
            "%.2f %s: %s%n",
            scores.get(question),
            question.query,
            top.stream().map(Authorities::address).toList());
      }
    }
    String cells =
        questions.stream()
            .collect(
                Collectors.groupingBy(
                    Question::column, LinkedHashMap::new, Collectors.averagingDouble(scores::get)))
            .values()
            .stream()
            .map(mean -> String.format(Locale.ROOT, "%.2f", mean))
            .collect(Collectors.joining(" | "));
    System.out.printf(Locale.ROOT, "| %s | %s | %.0f |%n", name, cells, median(cited));
    return questions.stream()
        .collect(
            Collectors.groupingBy(
                Question::crawl, LinkedHashMap::new, Collectors.averagingDouble(scores::get)));
  }

  private List<String> priors(Question question, FocusedModel model, boolean sameVotes)
      throws IOException {
    TopicEvidence found = sameVotes ? evidence.get(question) : null;
    if (found == null) {
      CrawlIndex index = index(question);
      IndexQuery query = new IndexQuery(SearchQuery.parse(question.query), index.reader());
      found = new TopicEvidence(index, query, new QueryMatches(index, query, 1), model);
      evidence.putIfAbsent(question, found);
    }
    return Priors.of(found, model).stream().limit(10).map(AuthorityCandidate::getNode).toList();
  }

  private List<String> byBm25(Question question) throws IOException {
    CrawlIndex index = index(question);
    return new QueryMatches(
            index, new IndexQuery(SearchQuery.parse(question.query), index.reader()), 10)
        .bestByBm25().stream().map(page -> page.url()).toList();
  }

  private List<String> ranked(Question question, String ranker) throws IOException {
    String folder = collections.resolve(question.crawl).toString();
    Bench.linkshed("topic", folder, "--query", question.query, "--ranker", ranker);
    Bench.linkshed("rank", folder, "--ranker", ranker);
    List<String> top = new ArrayList<>();
    try (var scores = open(question).read(RankOutput.TYPE).bestFirst()) {
      while (top.size() < 10 && scores.hasNext()) {
        top.add(scores.next().getPage());
      }
    }
    return top;
  }

  private CrawlIndex index(Question question) throws IOException {
    if (!indexes.containsKey(question.crawl)) {
      indexes.put(
          question.crawl, open(question).read(SearchIndexOutput.TYPE).stored(LeftOut.NONE).open());
    }
    return indexes.get(question.crawl);
  }

  private OutputFolder open(Question question) throws IOException {
    return OutputFolder.open(
        new JobConf(), new org.apache.hadoop.fs.Path(collections.resolve(question.crawl).toUri()));
  }

  private void add(Path file, String list, Measure measure) throws IOException {
    for (List<String> row : Bench.rows(file)) {
      questions.add(
          new Question(
              row.get(0) + " " + list,
              row.get(0),
              row.get(1),
              measure,
              row.subList(2, row.size())));
    }
  }

  /** A URL without what does not tell pages apart. */
  private static String address(String url) {
    return URLDecoder.decode(
            url.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^https?://(www\\.)?", "")
        .replaceFirst("(/index\\.(html?|php))?/*$", "");
  }

  private static double median(List<Double> values) {
    double[] sorted = values.stream().mapToDouble(x -> x).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
