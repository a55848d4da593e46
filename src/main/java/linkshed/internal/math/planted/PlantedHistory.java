package linkshed.internal.math.planted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.tracking.CommunityTracker.Kind;

/**
 * A {@link PlantedGraph} over several periods, with planted events. Each period's links are drawn
 * afresh. Splits, merges, births and ends occur in rotation, from the second period on. No
 * community has two events, and at least a third have none.
 */
public final class PlantedHistory {
  /** An event of one planted community. A split or a merge also involves the one before it. */
  public record Event(int period, Kind kind, int community) {
    public boolean hasOther() {
      return kind == Kind.SPLIT || kind == Kind.MERGED;
    }
  }

  /** One period's graph. */
  public record Period(PlantedGraph graph, BitSet absent) {
    public boolean has(int node) {
      return !absent.get(node);
    }

    public int[] targets(int node) {
      return Arrays.stream(graph.targets(node)).filter(this::has).toArray();
    }
  }

  private static final List<Kind> TURNS = List.of(Kind.SPLIT, Kind.MERGED, Kind.BORN, Kind.ENDED);

  private final PlantedGraph graph;
  private final int periods;
  private final List<Event> events = new ArrayList<>();

  public PlantedHistory(PlantedGraph graph, int periods) {
    this.graph = graph;
    this.periods = periods;
    for (int next = 0; periods > 1 && 3 * (next + 2) <= 2 * graph.communities().count(); ) {
      Kind kind = TURNS.get(events.size() % TURNS.size());
      next += kind == Kind.SPLIT || kind == Kind.MERGED ? 2 : 1;
      events.add(new Event(1 + events.size() % (periods - 1), kind, next - 1));
    }
  }

  public List<Event> events() {
    return events;
  }

  /** With one period, it is the planted graph itself. */
  public Period period(int period) {
    Blocks planted = graph.communities();
    BitSet absent = new BitSet();
    BitSet joined = new BitSet();
    for (Event event : events) {
      boolean early = event.kind == Kind.SPLIT || event.kind == Kind.BORN;
      if (early == (period < event.period)) {
        joined.set(event.community, event.hasOther());
        absent.set(
            planted.first(event.community), planted.first(event.community + 1), !event.hasOther());
      }
    }
    int[] starts =
        IntStream.rangeClosed(0, planted.count())
            .filter(community -> !joined.get(community))
            .map(planted::first)
            .toArray();
    return new Period(periods == 1 ? graph : graph.redrawn(new Blocks(starts), period), absent);
  }
}
