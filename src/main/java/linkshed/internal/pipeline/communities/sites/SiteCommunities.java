package linkshed.internal.pipeline.communities.sites;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Group;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.evidence.EvidenceFlow;
import linkshed.internal.math.evidence.EvidenceGraph;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.ChanceModularity;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.pipeline.communities.method.ChanceJob;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.SiteGroup;
import linkshed.internal.records.SiteTie;
import linkshed.internal.records.TopicSite;

/** A base set's sites in their groups, with the reasons. */
public final class SiteCommunities {
  private static final int TIES = 3;
  private static final int LEADERS = 3;

  private final TopicSites sites;
  private final SiteWords words;
  private final EvidenceGraph evidence;
  private final CsrGraph citers;
  private final double resolution;

  /** Each site's group, with and without the leaves. */
  private final int[] labels;

  private final int[] coreLabels;

  /** There must be a site to group. */
  public SiteCommunities(TopicSites sites, SiteFlowJob.Parameters input, Runnable progress)
      throws IOException {
    this.sites = sites;

    Optional<QueryResult> query = input.survey().readAll().stream().findFirst();
    words =
        new SiteWords(
            sites,
            input.evidence() == SiteFlowJob.Evidence.LINKS ? null : input.profiles(),
            query,
            input.model());
    resolution = query.isEmpty() ? 1 : input.model().topicResolution();
    evidence = EvidenceGraph.of(words.vectors, sites.linkProfiles, sites.citations, input.model());
    coreLabels = EvidenceFlow.labels(evidence.ties(), resolution, progress);
    labels = EvidenceFlow.withLeaves(coreLabels, sites.citations, input.model().agreement());
    citers = sites.citations.reversed();
  }

  /** A site's group, or {@link Assignments#NONE}. */
  public int groupOf(String name) {
    TopicSites.Site site = sites.byName.get(name);
    return site == null ? Assignments.NONE : labels[site.number];
  }

  void write(TaskOutput out) throws IOException {
    NodesByLabel cores = NodesByLabel.of(coreLabels);
    for (int[] group : NodesByLabel.of(labels).groups()) {
      int[] core = cores.with(labels[group[0]]);
      TopicSites.Site seed = sites.all.get(core[0]);
      out.emit(
          FoundGroups.GROUPS,
          new Group(
              IdLists.list(
                  IntStream.of(group)
                      .flatMap(site -> sites.all.get(site).nodes.intStream())
                      .sorted()
                      .toArray()),
              List.of(seed.nodes.getInt(0)),
              null));
      out.emit(
          CommunitiesOutput.SITE_GROUPS,
          new SiteGroup(
              seed.bestPage,
              String.join(", ", words.shared(core, nameParts(core))),
              names(IntStream.of(core).limit(LEADERS)),
              evidence.linkShare(core, core)));
    }
    for (TopicSites.Site site : sites.bestFirst().toList()) {
      out.emit(CommunitiesOutput.SITES, describe(site));
    }
    CsrGraph ties = evidence.ties();
    ChanceModularity chance =
        ChanceModularity.of(
            IntStream.range(0, ties.nodeCount()).map(ties::degree).toArray(),
            ties.counts(),
            random -> EvidenceFlow.labels(random, resolution, () -> {}));
    out.emit(
        ChanceJob.SET, ChanceJob.verdict(ChanceModularity.modularity(ties, coreLabels), chance));
  }

  private TopicSite describe(TopicSites.Site site) {
    int own = site.number;
    int[] cited = sites.citations.targets(own);
    int[] counts = sites.citations.counts(own);
    int[] bestFirst = Assignments.singletons(cited.length);
    IntArrays.mergeSort(
        bestFirst,
        (a, b) ->
            Double.compare(sites.all.get(cited[b]).authority, sites.all.get(cited[a]).authority));
    boolean leaf = own >= sites.grouped;
    IntPredicate inside = other -> labels[own] != Assignments.NONE && labels[other] == labels[own];
    List<SiteTie> ties =
        leaf
            ? names(IntStream.of(citers.targets(own)).filter(inside).limit(TIES)).stream()
                .map(citer -> new SiteTie(citer, 1.0, List.of(), List.of(), true))
                .toList()
            : closest(own).filter(inside).limit(TIES).mapToObj(other -> tie(own, other)).toList();
    return new TopicSite(
        site.name,
        site.bestPage,
        site.nodes.size(),
        citers.degree(own),
        (int) IntStream.of(cited).filter(inside).count(),
        names(IntStream.of(Assignments.pick(cited, bestFirst))),
        IdLists.list(Assignments.pick(counts, bestFirst)),
        leaf,
        site.authority,
        ties);
  }

  private IntStream closest(int site) {
    int[] others = evidence.ties().targets(site);
    int[] weights = evidence.ties().counts(site);
    return IntStream.range(0, others.length)
        .boxed()
        .sorted(Comparator.comparingInt(i -> -weights[i]))
        .mapToInt(i -> others[i]);
  }

  private SiteTie tie(int site, int other) {
    int[] own = sites.citations.targets(site);
    int[] theirs = sites.citations.targets(other);
    int[] pair = {site, other};
    IntStream bothCite =
        IntStream.of(own)
            .filter(target -> Arrays.binarySearch(theirs, target) >= 0)
            .boxed()
            .sorted(Comparator.comparingInt(citers::degree))
            .limit(TIES)
            .mapToInt(target -> target);
    return new SiteTie(
        sites.all.get(other).name,
        evidence.linkShare(new int[] {site}, new int[] {other}),
        words.shared(pair, nameParts(pair)),
        names(bothCite),
        Arrays.binarySearch(own, other) >= 0 || Arrays.binarySearch(theirs, site) >= 0);
  }

  private List<String> names(IntStream numbers) {
    return numbers.mapToObj(site -> sites.all.get(site).name).toList();
  }

  private Set<String> nameParts(int[] numbers) {
    return names(IntStream.of(numbers)).stream()
        .flatMap(name -> Stream.of(name.split("[./~]")))
        .collect(Collectors.toSet());
  }
}
