package linkshed.internal.math.ranking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import linkshed.internal.math.partition.Renumbering;

/** Maps a node to its site: its host, unless it is in a run of ids that has a site of its own. */
public final class SiteIndex {
  private final Renumbering hostStarts;
  private final IntArrayList firsts = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList sites = new IntArrayList();

  /** A host's nodes are consecutive, and {@code hostStarts} marks the first of each. */
  public SiteIndex(BitSet hostStarts, int nodeCount) {
    this.hostStarts = new Renumbering(hostStarts, nodeCount);
  }

  /** Runs come in the order of their nodes. Sites are numbered from 0. */
  public void add(int first, int nodeCount, int site) {
    firsts.add(first);
    ends.add(first + nodeCount);
    sites.add(site);
  }

  /** Without runs, each site's nodes are consecutive. */
  boolean hasRuns() {
    return !firsts.isEmpty();
  }

  /** Equal for two nodes just when they share a site. It may be negative. */
  public int siteOf(int node) {
    if (firsts.isEmpty()) {
      return hostOf(node);
    }
    int found = Arrays.binarySearch(firsts.elements(), 0, firsts.size(), node);
    int run = found >= 0 ? found : -found - 2;
    return run >= 0 && node < ends.getInt(run) ? ~sites.getInt(run) : hostOf(node);
  }

  private int hostOf(int node) {
    return hostStarts.indexOf(node + 1);
  }
}
