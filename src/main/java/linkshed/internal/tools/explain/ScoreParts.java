package linkshed.internal.tools.explain;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.ranking.Ranker;
import linkshed.internal.math.ranking.Rankers;
import linkshed.internal.math.ranking.SiteIndex;
import linkshed.internal.math.ranking.VoteLinks;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.TopicVote;
import linkshed.internal.tools.explain.Explanation.ScorePart;
import linkshed.internal.tools.links.LinkDirection;
import linkshed.internal.tools.links.LinkFinder;
import linkshed.internal.tools.links.LinkSubject;

/**
 * Takes an authority score apart. The restart part is the node's prior, or else its votes of the
 * first round. The rest comes from the hubs that cite it. It reads the base set's links once.
 */
final class ScoreParts {
  private static final int SHOWN_SITES = 10;
  private static final int MAX_PAGES_READ = 2000;

  /**
   * A link to the node.
   *
   * @param weight what it carries of each unit of its source's hub score
   * @param firstHub that score in the first round
   */
  private record InLink(int source, int site, double weight, double firstHub) {}

  private final OutputFolder folder;
  private final TopicOutput topic;
  private final Score score;
  private final Facts facts;
  private final RankInput input;
  private final Optional<AuthorityCandidate> candidate;
  private final Optional<LinkFinder> finder;

  ScoreParts(
      OutputFolder folder, Score score, Optional<QueryResult> survey, Optional<LinkFinder> finder)
      throws IOException {
    this.folder = folder;
    this.score = score;
    this.finder = finder;
    topic = folder.read(TopicOutput.TYPE);
    facts = folder.result(RankOutput.TYPE).facts();
    input = RankInput.of(Rankers.named(facts.get(RankOutput.RANKER)), topic);
    candidate =
        survey.filter(result -> input.ranker().usesPriors()).stream()
            .flatMap(result -> result.getCandidates().stream())
            .filter(found -> found.getNode().equals(score.getPage()))
            .findFirst();
  }

  private boolean areKnown() throws IOException {
    return facts.find(RankOutput.RESTART_SCALE).isPresent()
        && !(input.hasPriors() && topic.survey().isEmpty());
  }

  List<String> remarks() throws IOException {
    if (!areKnown()) {
      return List.of(
          "An earlier linkshed ranked it; run the question again to see the parts of its score.");
    }
    List<String> remarks = new ArrayList<>();
    candidate.ifPresent(
        found -> {
          if (!found.getShownBy().isEmpty()) {
            remarks.add("Its site is shown by " + found.getShownBy() + ", so it counts for less.");
          } else if (!found.getSite().equals(found.getNode())) {
            remarks.add("It stands for its whole site, " + found.getSite() + ".");
          }
          if (found.getVoters() == 0) {
            remarks.add("It only matches: no other site cites it on this topic.");
          }
        });
    return remarks;
  }

  List<ScorePart> all() throws IOException {
    if (!areKnown() || score.getAuthority() == 0) {
      return List.of();
    }
    double scale = facts.get(RankOutput.RESTART_SCALE);
    if (!input.hasPriors()) {
      return bySite(score.getAuthority(), scale, "cited by ");
    }
    int block = topic.graph().blocks().blockOf(score.getId());
    double prior = scale * input.priors(block)[score.getId() - topic.graph().blocks().first(block)];
    List<ScorePart> parts = new ArrayList<>();
    candidate.ifPresent(found -> addPrior(found, prior / TopicOutput.prior(found), parts));
    parts.addAll(bySite(score.getAuthority() - prior, 0, "cited by hubs of "));
    parts.removeIf(part -> !(part.score() > 0));
    return parts;
  }

  private static void addPrior(AuthorityCandidate found, double scale, List<ScorePart> parts) {
    parts.add(
        new ScorePart(
            scale * found.getFromText(),
            String.format(
                Locale.ROOT,
                "its text: devotion %.2f, with %s on any topic",
                found.getDevotion(),
                Terminal.count(found.getCiters(), "citer")),
            ""));
    double perVote = scale * found.getFromVotes() / found.getVoteTotal();
    double left = found.getVoteTotal();
    for (TopicVote vote : found.getVotes()) {
      parts.add(
          new ScorePart(
              perVote * vote.getStrength(), "vote of " + vote.getVoter(), vote.getAnchor()));
      left -= vote.getStrength();
    }
    int more = found.getVoters() - found.getVotes().size();
    if (more > 0) {
      parts.add(new ScorePart(perVote * left, Terminal.count(more, "more vote"), ""));
    }
  }

  /**
   * Shares a total among the citing sites. The scale turns votes of the first round into parts of
   * it.
   */
  private List<ScorePart> bySite(double total, double scale, String prefix) throws IOException {
    List<InLink> links = inLinks();
    Map<Integer, Score> sources = new HashMap<>();
    Set<Integer> wanted = links.stream().map(InLink::source).collect(Collectors.toSet());
    folder
        .read(RankOutput.TYPE)
        .scores()
        .forEach(
            other -> {
              if (wanted.contains(other.getId())) {
                sources.put(other.getId(), other);
              }
            });
    ToDoubleFunction<InLink> first = link -> scale * link.weight * link.firstHub;
    ToDoubleFunction<InLink> last =
        link -> link.weight * Objects.requireNonNull(sources.get(link.source)).getHub();
    double fromHubs = links.stream().mapToDouble(last).sum();
    double perHub =
        fromHubs == 0 ? 0 : (total - links.stream().mapToDouble(first).sum()) / fromHubs;
    Map<String, String> words = words();
    Map<String, ScorePart> bySite = new HashMap<>();
    for (InLink link : links) {
      String source = Objects.requireNonNull(sources.get(link.source)).getPage();
      String site = topic.nodeMapping().siteOf(source);
      String citer = site.equals(topic.nodeMapping().siteOf(score.getPage())) ? source : site;
      bySite.merge(
          citer,
          new ScorePart(
              first.applyAsDouble(link) + perHub * last.applyAsDouble(link),
              prefix + citer,
              words.getOrDefault(source, "")),
          (one, other) ->
              new ScorePart(
                  one.score() + other.score(),
                  one.source(),
                  one.words().isEmpty() ? other.words() : one.words()));
    }
    List<ScorePart> parts =
        bySite.values().stream()
            .filter(part -> part.score() > 0)
            .sorted(ScoreOrder.by(ScorePart::score, ScorePart::source))
            .toList();
    if (parts.size() <= SHOWN_SITES) {
      return parts;
    }
    List<ScorePart> shown = new ArrayList<>(parts.subList(0, SHOWN_SITES));
    shown.add(
        new ScorePart(
            parts.stream().skip(SHOWN_SITES).mapToDouble(ScorePart::score).sum(),
            prefix + Terminal.count(parts.size() - (long) SHOWN_SITES) + " more",
            ""));
    return shown;
  }

  private List<InLink> inLinks() throws IOException {
    Ranker ranker = input.ranker();
    SiteIndex sites = input.sites();
    VoteLinks votes =
        new VoteLinks(ranker, sites, facts.get(RankOutput.SAME_HOST_LINKS).equals("kept"));
    Blocks blocks = topic.graph().blocks();
    List<InLink> links = new ArrayList<>();
    for (int block = 0; block < blocks.count(); block++) {
      int first = blocks.first(block);
      int[] degrees = new int[blocks.size(block)];
      BitSet citing = new BitSet();
      votes.reverse(
          input.links(block),
          (target, source, divisor) -> {
            degrees[source - first]++;
            if (target == score.getId()) {
              citing.set(source - first);
            }
          });
      double[] weights = input.voteWeights(block);
      double[] hubs = ranker.initialHubs(input.weights(block));
      citing.stream()
          .forEach(
              row ->
                  links.add(
                      new InLink(
                          first + row,
                          sites.siteOf(first + row),
                          weights[row] * ranker.linkShare(degrees[row]),
                          hubs[row])));
    }
    Int2IntOpenHashMap perSite = new Int2IntOpenHashMap();
    links.forEach(link -> perSite.addTo(link.site, 1));
    int own = sites.siteOf(score.getId());
    return links.stream()
        .map(
            link ->
                new InLink(
                    link.source,
                    link.site,
                    link.weight
                        / ranker.divisor(links.size(), perSite.get(link.site), link.site == own),
                    link.firstHub))
        .toList();
  }

  /** An anchor of each citing node. */
  private Map<String, String> words() throws IOException {
    Map<String, String> words = new HashMap<>();
    Optional<LinkSubject> subject =
        finder.isEmpty() ? Optional.empty() : finder.get().node(score.getPage());
    if (subject.isPresent()) {
      finder.orElseThrow().links(subject.get(), LinkDirection.IN, MAX_PAGES_READ).rows().stream()
          .filter(row -> !row.anchor().isEmpty())
          .forEach(row -> words.putIfAbsent(row.source(), row.anchor()));
    }
    return words;
  }
}
