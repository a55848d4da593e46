package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.formats.input.Loss;

/**
 * Says in a paragraph what a run did, for a researcher to copy into a paper. It is made from the
 * run's summary alone.
 */
final class MethodsParagraph {
  private static final int LISTED = 10;

  /** A work that the paragraph may cite. */
  private enum Work {
    PAGE(
        "Page et al., 1999",
        "Page, L., Brin, S., Motwani, R. and Winograd, T. (1999). The PageRank citation ranking: bringing order to the Web. Stanford InfoLab."),
    KLEINBERG(
        "Kleinberg, 1999",
        "Kleinberg, J. (1999). Authoritative sources in a hyperlinked environment. Journal of the ACM 46(5)."),
    BHARAT(
        "Bharat and Henzinger, 1998",
        "Bharat, K. and Henzinger, M. (1998). Improved algorithms for topic distillation in a hyperlinked environment. SIGIR."),
    GUO(
        "Guo and Liu, 2009",
        "Guo, X. and Liu, J. (2009). Mining Web communities with PH-MaxFlow algorithm. Computer Engineering and Applications 45(5)."),
    YANG(
        "Yang and Zhou, 2009",
        "Yang, W. and Zhou, J. (2009). Improvement of HITS based on composition of fuzzy relation."),
    LI(
        "Li, 2009",
        "Li, C. (2009). Web community discovery research for cluster ranking of integrated cohesion. Computer Engineering and Applications 45(25)."),
    FLAKE(
        "Flake et al., 2002",
        "Flake, G., Lawrence, S., Giles, C. L. and Coetzee, F. (2002). Self-organization and identification of Web communities. IEEE Computer 35(3)."),
    TRAAG(
        "Traag et al., 2019",
        "Traag, V., Waltman, L. and van Eck, N. J. (2019). From Louvain to Leiden: guaranteeing well-connected communities. Scientific Reports 9."),
    ANDERSEN(
        "Andersen and Lang, 2008",
        "Andersen, R. and Lang, K. (2008). An algorithm for improving graph partitions. SODA."),
    ORECCHIA(
        "Orecchia and Zhu, 2014",
        "Orecchia, L. and Zhu, Z. A. (2014). Flow-based algorithms for local graph clustering. SODA.");

    private final String citation;
    private final String reference;

    Work(String citation, String reference) {
      this.citation = citation;
      this.reference = reference;
    }
  }

  private final JsonNode summary;
  private final JsonNode settings;
  private final String noun;
  private final SortedSet<String> references = new TreeSet<>();

  private MethodsParagraph(JsonNode summary) {
    this.summary = summary;
    settings = summary.path("settings");
    noun = settings.path("level").asText("page");
  }

  /** The paragraph, the command on a line of its own, and a line for each reference. */
  static String of(JsonNode summary) {
    MethodsParagraph methods = new MethodsParagraph(summary);
    String paragraph =
        Stream.of(
                methods.inputs(),
                methods.scope(),
                methods.topic(),
                methods.leftOut(),
                methods.ranking(),
                methods.communities())
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" "));
    return paragraph
        + " This command repeats the analysis:\n\n"
        + summary.path("command").asText()
        + "\n\n"
        + String.join("\n", methods.references);
  }

  private String inputs() {
    JsonNode ingest = summary.at("/stages/ingest");
    String first = ingest.path(IngestOutput.FIRST_CAPTURE.key()).asText();
    String last = ingest.path(IngestOutput.LAST_CAPTURE.key()).asText();
    List<String> inputs = new ArrayList<>();
    ingest.path(IngestOutput.INPUTS.key()).forEach(input -> inputs.add(input.asText()));
    ingest
        .path(IngestOutput.INPUT_LISTS.key())
        .forEach(list -> inputs.add("those listed in " + list.path("list").asText()));
    long damaged = ingest.path(IngestOutput.DAMAGED_RECORDS.key()).asLong();
    return "We analysed "
        + count("/ingest/files", "file")
        + (inputs.isEmpty() ? "" : " (" + list(inputs) + ")")
        + " with linkshed "
        + summary.path("linkshed_version").asText()
        + ". The input held "
        + (ingest.path("pages").asLong() == 0
            ? ""
            : count("/ingest/pages", "page")
                + (first.isEmpty()
                    ? ""
                    : first.equals(last)
                        ? ", captured on " + first + ","
                        : ", captured from " + first + " to " + last + ",")
                + " and ")
        + count("/ingest/links", "link")
        + (damaged == 0 ? "" : ", besides " + Terminal.count(damaged, "damaged record"))
        + ". These gave a graph of "
        + count("/graph/nodes", noun)
        + " and "
        + count("/graph/links", "distinct link")
        + ".";
  }

  private String scope() {
    List<String> parts = new ArrayList<>();
    setting("from").ifPresent(day -> parts.add("everything dated before " + day));
    setting("to").ifPresent(day -> parts.add("everything dated after " + day));
    setting("include-hosts")
        .ifPresent(hosts -> parts.add("all hosts outside " + hosts.replace(",", ", ")));
    setting("exclude-hosts").ifPresent(hosts -> parts.add("the hosts " + hosts.replace(",", ", ")));
    if (summary.at("/stages/ingest/dropped").has(Loss.NOFOLLOW.phrase())) {
      parts.add("links marked nofollow");
    }
    return parts.isEmpty() ? "" : "In reading, we left out " + String.join("; ", parts) + ".";
  }

  private String topic() {
    String baseSet = "a base set of " + count("/topic/nodes", noun);
    Optional<String> query = setting("query").map(words -> "the query “" + words + "”");
    if (settings.has("root-file")) {
      return "We grew "
          + baseSet
          + " from "
          + count("/topic/root_pages", "listed " + noun)
          + " "
          + cite(Work.KLEINBERG)
          + query.map(words -> ", and weighed it by " + words).orElse("")
          + ".";
    }
    return query
        .map(
            words ->
                "We chose the topic by "
                    + words
                    + ", which matched "
                    + count("/topic/matching_pages", noun)
                    + ". The best matches and their neighbours by link formed "
                    + baseSet
                    + " "
                    + cite(Work.KLEINBERG)
                    + ".")
        .orElse("We chose no topic, and studied " + count("/topic/nodes", noun) + ".");
  }

  private String leftOut() {
    List<String> entries = new ArrayList<>();
    summary
        .at("/stages/topic/" + TopicOutput.LEFT_OUT.key())
        .fieldNames()
        .forEachRemaining(entries::add);
    return entries.isEmpty() ? "" : "We left " + list(entries) + " out of the question.";
  }

  private String ranking() {
    String method =
        switch (summary.at("/stages/rank/ranker").asText()) {
          case "hits" -> "HITS " + cite(Work.KLEINBERG);
          case "phits" -> "PHITS " + cite(Work.GUO);
          case "fuzzy" -> "fuzzy HITS " + cite(Work.YANG);
          default ->
              "linkshed’s focused ranker, a form of HITS "
                  + cite(Work.KLEINBERG)
                  + " in which each site’s owner has one vote "
                  + cite(Work.BHARAT);
        };
    return "Authorities and hubs were ranked by "
        + method
        + ". PageRank "
        + cite(Work.PAGE)
        + " was computed on the whole graph.";
  }

  private String communities() {
    JsonNode found = summary.at("/stages/communities");
    String method =
        switch (found.path("method").asText()) {
          case CommunitiesOutput.NO_METHOD -> "";
          case "leiden" -> "the Leiden algorithm " + cite(Work.TRAAG);
          case "ph-maxflow" -> "PH-MaxFlow " + cite(Work.GUO);
          case "flake" -> "maximum flow " + cite(Work.FLAKE);
          case "cric" -> "cluster ranking of integrated cohesion " + cite(Work.LI);
          default -> "linkshed’s flow method, which " + flow(found);
        };
    if (method.isEmpty()) {
      return "";
    }
    long count = found.path("count").asLong();
    String chance =
        !summary.path("q_by_chance").isNumber()
            ? ""
            : String.format(
                Locale.ROOT,
                ", against %.2f in random graphs with the same degrees, so they are %s than chance",
                summary.path("q_by_chance").asDouble(),
                summary.path("stronger_than_chance").asBoolean() ? "stronger" : "no stronger");
    return "Communities were sought by "
        + method
        + ". It found "
        + (count == 1 ? "one" : Terminal.count(count))
        + (count < 2
            ? ""
            : String.format(
                    Locale.ROOT, ", with a modularity of %.2f", summary.path("q").asDouble())
                + chance)
        + ".";
  }

  private String flow(JsonNode found) {
    if (found.has(CommunitiesOutput.TOPIC_SITES.key())) {
      boolean byText =
          settings.path("evidence").asText().equals("all")
              && summary.at("/stages/ingest/pages").asLong() > 0;
      return !found.has(CommunitiesOutput.GROUPED_SITES.key())
          ? "groups sites by their citations"
          : "ties sites by their links"
              + (byText ? " and their words" : "")
              + ", divides them by the Leiden algorithm "
              + cite(Work.TRAAG)
              + " and refines each group by a minimum cut "
              + cite(Work.ANDERSEN);
    }
    return (settings.has("seed-file")
            ? "grows a group from each listed seed"
            : "divides the graph by the Leiden algorithm "
                + cite(Work.TRAAG)
                + " and a planted partition model,")
        + " and refines each group by local maximum flows "
        + cite(Work.ORECCHIA);
  }

  private String cite(Work work) {
    references.add(work.reference);
    return "(" + work.citation + ")";
  }

  private Optional<String> setting(String name) {
    return Optional.ofNullable(settings.get(name)).map(JsonNode::asText);
  }

  private String count(String fact, String what) {
    return Terminal.count(summary.at("/stages" + fact).asLong(), what);
  }

  private static String list(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(LISTED, items.size())))
        + (items.size() > LISTED ? " and " + Terminal.count(items.size() - LISTED) + " more" : "");
  }
}
