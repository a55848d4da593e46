package linkshed.internal.pipeline.communities.sites;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Score;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.math.evidence.LinkProfiles;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.relevance.TermVector;
import org.jspecify.annotations.Nullable;

/**
 * The base set's sites that are on the topic, and their citations of one another. The sites that
 * were captured or that cite others come first, and then the leaves, each by their best authority.
 */
public final class TopicSites {
  /**
   * A site without text must cite so many others to be grouped. One link is often just a redirect.
   */
  private static final int LEAST_CITED = 3;

  /** A site with its best node, and then its other nodes on the topic. */
  static final class Site {
    final String name;
    final String bestPage;
    final IntArrayList nodes = new IntArrayList(1);
    final Set<Site> someCited = new HashSet<>(0);
    final double authority;
    boolean hasEvidence;
    int number;

    Site(String name, Score best) {
      this.name = name;
      bestPage = best.getPage();
      authority = best.getAuthority();
      nodes.add(best.getId());
    }
  }

  final List<Site> all;
  final Map<String, Site> byName = new HashMap<>();

  /** How many sites are no leaves. */
  final int grouped;

  final CsrGraph citations;
  final TermVector[] linkProfiles;

  /** A node is on the topic from the given relevance on. */
  public TopicSites(SiteFlowJob.Parameters input, Set<String> captured) throws IOException {
    GraphFolder base = input.base();
    @Nullable Site[] siteOf = new Site[base.nodeCount()];
    BitSet onTopic = new BitSet();
    Int2ObjectOpenHashMap<String> others = new Int2ObjectOpenHashMap<>();
    Map<String, Score> bestOffTopic = new HashMap<>();
    try (MergedRecords<Score> scores = input.ranking().bestFirst()) {
      scores.forEachRemaining(
          score -> {
            String name = input.nodeMapping().siteOf(score.getPage());
            if (score.getRelevance() < input.minRelevance()) {
              others.put(score.getId(), name);
              bestOffTopic.putIfAbsent(name, score);
              return;
            }
            Site site =
                byName.computeIfAbsent(
                    name, absent -> new Site(name, bestOffTopic.getOrDefault(name, score)));
            if (site.nodes.getInt(0) != score.getId()) {
              site.nodes.add(score.getId());
            }
            site.hasEvidence = captured.contains(name);
            siteOf[score.getId()] = site;
            onTopic.set(score.getId());
          });
    }
    others
        .int2ObjectEntrySet()
        .forEach(other -> siteOf[other.getIntKey()] = byName.get(other.getValue()));
    forEachCiter(
        input,
        onTopic,
        siteOf,
        (site, cited) ->
            cited.stream()
                .takeWhile(other -> site.someCited.size() < LEAST_CITED)
                .forEach(site.someCited::add));
    byName.values().forEach(site -> site.hasEvidence |= site.someCited.size() == LEAST_CITED);
    all = bestFirst().sorted(Comparator.comparing(site -> !site.hasEvidence)).toList();
    IntStream.range(0, all.size()).forEach(number -> all.get(number).number = number);
    grouped = (int) all.stream().filter(site -> site.hasEvidence).count();
    LinkProfiles links = new LinkProfiles(grouped, all.size());
    forEachCiter(
        input,
        onTopic,
        siteOf,
        (site, cited) -> {
          if (site.hasEvidence) {
            links.add(site.number, cited.stream().mapToInt(other -> other.number).toArray());
          }
        });
    citations = links.citations();
    linkProfiles = links.vectors(citations);
  }

  /** Visits each node on the topic that votes for other sites on it, with the site of each vote. */
  private static void forEachCiter(
      SiteFlowJob.Parameters input,
      BitSet onTopic,
      @Nullable Site[] siteOf,
      BiConsumer<Site, List<Site>> visitor)
      throws IOException {
    for (int block = 0; block < input.base().blocks().count(); block++) {
      CsrGraph votes = VoteFilter.of(input.base(), block, input.furniture());
      for (int node = onTopic.nextSetBit(votes.first());
          node >= 0 && node < votes.first() + votes.nodeCount();
          node = onTopic.nextSetBit(node + 1)) {
        Site own = Objects.requireNonNull(siteOf[node]);
        List<Site> cited = new ArrayList<>();
        for (int target : votes.targets(node)) {
          Site other = siteOf[target];
          if (other != null && other != own) {
            cited.add(other);
          }
        }
        if (!cited.isEmpty()) {
          visitor.accept(own, cited);
        }
      }
    }
  }

  Stream<Site> bestFirst() {
    return byName.values().stream()
        .sorted(ScoreOrder.by(site -> site.authority, site -> site.bestPage));
  }

  /** Whether there are few sites to be grouped, and one has nearly all their nodes. */
  boolean hasMainSite() {
    IntSummaryStatistics sizes =
        all.stream().limit(grouped).mapToInt(site -> site.nodes.size()).summaryStatistics();
    return grouped <= MainSite.FEW_SITES && MainSite.dominates(sizes.getMax(), sizes.getSum());
  }
}
