package linkshed.internal.math.tracking;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Tracks dynamic communities: gives stable ids to the groups of successive periods, after Greene,
 * Doyle and Cunningham (2010): a group is matched with each community as that was last seen, so one
 * that is missing for a while comes back under its id. Members weigh by their degrees, and a split
 * or a merge must pass {@link ChangeConfirmation}. Time is near-linear; memory is 50 bytes a node
 * beside the snapshots.
 */
public final class CommunityTracker {
  public enum Kind {
    BORN,
    ENDED,
    SPLIT,
    MERGED
  }

  /** The other is what the community split from or merged into, or 0. */
  public record Event(int period, Kind kind, int community, int other, boolean confirmed) {}

  private final int persistence;
  private final LastMemberships memory = new LastMemberships();
  private final Deque<Snapshot> behind = new ArrayDeque<>();
  private final List<Event> events = new ArrayList<>();
  private final Int2IntOpenHashMap lastSeen = new Int2IntOpenHashMap();
  private int period;

  /** Takes the number of periods that a split or a merge must last; with 1, each counts. */
  public CommunityTracker(int persistence) {
    this.persistence = persistence;
  }

  /** How many later snapshots to pass to {@link #next}, if there are so many. */
  public int lookAhead() {
    return ChangeConfirmation.window(persistence);
  }

  /**
   * Tracks one more period. Returns each node's community, by its index in the snapshot.
   *
   * @param links the undirected links inside the groups, between indexes
   */
  public int[] next(Snapshot now, CsrGraph links, List<Snapshot> ahead) {
    CommunityMatching matching =
        new CommunityMatching(
            period, now, links, memory, new ChangeConfirmation(now, behind, ahead, persistence));
    int[] labels = matching.labels();
    memory.update(now, labels);
    Arrays.stream(labels).forEach(community -> lastSeen.put(community, period));
    for (Event event : matching.events()) {
      if (event.kind == Kind.MERGED) {
        lastSeen.remove(event.community);
      }
      // What the first period holds was born at some unknown time before.
      if (period > 0) {
        events.add(event);
      }
    }
    behind.addLast(now);
    if (behind.size() > lookAhead()) {
      behind.removeFirst();
    }
    period++;
    return labels;
  }

  /** All events by period, after the last snapshot. A community ended if it never came back. */
  public List<Event> events() {
    List<Event> all = new ArrayList<>(events);
    lastSeen.forEach(
        (community, last) -> {
          if (last + 1 < period) {
            all.add(new Event(last + 1, Kind.ENDED, community, 0, period - last > persistence));
          }
        });
    all.sort(
        Comparator.comparingInt(Event::period)
            .thenComparing(Event::kind)
            .thenComparingInt(Event::community));
    return all;
  }
}
