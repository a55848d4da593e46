package linkshed.internal.pipeline.communities.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.records.TopicSite;

/**
 * The base set's sites that have a page on the topic, and their citations of one another there. A
 * vote counts when it is for a page on the topic, or from such a page into a site whose entry page
 * is one. Sites are numbered in the order of their best authorities. It holds a few words for each
 * page.
 */
final class SiteGraph {

  private static final class Site {
    final String name;
    final IntArrayList onTopic = new IntArrayList();
    String bestPage = "";
    int number = -1;
    int linkingPages;
    int citesInside;
    boolean devoted;

    Site(String name) {
      this.name = name;
    }
  }

  /** Of one site's links to another, the one that shows them best. */
  private record Example(int source, int target) {}

  private final Map<String, Site> byName = new HashMap<>();
  private final List<Site> sites = new ArrayList<>();
  private final Site[] siteOf;
  private final BitSet onTopic = new BitSet();
  private final Long2ObjectOpenHashMap<Example> examples = new Long2ObjectOpenHashMap<>();
  private final LinkList links = new LinkList();
  private long linkingPages;

  SiteGraph(int nodeCount) {
    siteOf = new Site[nodeCount];
  }

  /** Takes each page of the base set, best authority first. */
  void addPage(int node, String page, boolean relevant, NodeMapping nodeMapping) {
    Site site = byName.computeIfAbsent(nodeMapping.siteOf(page), Site::new);
    siteOf[node] = site;
    if (!relevant) {
      return;
    }
    if (site.onTopic.isEmpty()) {
      site.number = sites.size();
      site.bestPage = page;
      sites.add(site);
    }
    onTopic.set(node);
    site.onTopic.add(node);
    site.devoted |= nodeMapping.sites().isEntry(page, site.name);
  }

  /** After the pages, takes each block's votes. */
  void addVotes(CsrGraph votes) {
    for (int node = votes.first(); node < votes.first() + votes.nodeCount(); node++) {
      if (votes.degree(node) > 0) {
        siteOf[node].linkingPages++;
        linkingPages++;
      }
    }
    votes.forEachLink(
        (source, target, count) -> {
          int from = siteOf[source].number;
          int to = siteOf[target].number;
          if (from >= 0
              && from != to
              && (onTopic.get(target) || (onTopic.get(source) && siteOf[target].devoted))) {
            links.add(from, to, 1);
            Example known = examples.get(pair(from, to));
            if (known == null
                || (onTopic.get(source) && onTopic.get(target) && !isOnTopic(known))) {
              examples.put(pair(from, to), new Example(source, target));
            }
          }
        });
  }

  /** Whether sites cite each other on the topic, and no one site is nearly all of the base set. */
  boolean hasManySites() {
    return !examples.isEmpty()
        && byName.values().stream()
            .noneMatch(site -> MainSite.dominates(site.linkingPages, linkingPages));
  }

  /** The citations among the sites. It can be asked once. */
  CsrGraph citations() {
    return links.toCsr(0, sites.size());
  }

  /**
   * Makes ascending sites a community. Gives its pages: those on the topic, and the ends of one
   * link for each citation inside it.
   */
  int[] unite(int[] group, CsrGraph citations) {
    IntSortedSet pages = new IntRBTreeSet();
    for (int site : group) {
      pages.addAll(sites.get(site).onTopic);
      for (int k = citations.offsets()[site]; k < citations.offsets()[site + 1]; k++) {
        if (Arrays.binarySearch(group, citations.targets()[k]) >= 0) {
          sites.get(site).citesInside++;
          Example link = examples.get(pair(site, citations.targets()[k]));
          pages.add(link.source);
          pages.add(link.target);
        }
      }
    }
    return pages.toIntArray();
  }

  int bestNode(int site) {
    return sites.get(site).onTopic.getInt(0);
  }

  /** Once the communities are made. */
  List<TopicSite> records(CsrGraph citations) {
    List<TopicSite> records =
        sites.stream()
            .map(
                site ->
                    new TopicSite(
                        site.name,
                        site.bestPage,
                        site.onTopic.size(),
                        0,
                        site.citesInside,
                        new ArrayList<>(),
                        new ArrayList<>()))
            .toList();
    citations.forEachLink(
        (from, to, count) -> {
          records.get(from).getCites().add(sites.get(to).name);
          records.get(from).getLinks().add(count);
          records.get(to).setCitedBy(records.get(to).getCitedBy() + 1);
        });
    return records;
  }

  private boolean isOnTopic(Example link) {
    return onTopic.get(link.source) && onTopic.get(link.target);
  }

  private static long pair(int from, int to) {
    return ((long) from << 32) | to;
  }
}
