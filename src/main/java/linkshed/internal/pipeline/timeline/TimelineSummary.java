package linkshed.internal.pipeline.timeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.math.tracking.CommunityTracker;
import linkshed.internal.records.LastingCommunity;
import linkshed.internal.records.NodeState;
import linkshed.internal.text.Clip;

/** What the command leaves on standard output: the leaders, the movers and the communities. */
final class TimelineSummary {
  private static final int SHOWN = 5;
  private static final int SHOWN_COMMUNITIES = 8;
  private static final int NAME_CHARS = 60;

  private TimelineSummary() {}

  static List<String> lines(TimelineData timeline) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "",
                "Best authority"
                    + timeline.query().map(query -> " for \"" + query + "\"").orElse("")));
    addLeaders(timeline, lines);
    addMoves("Risers", timeline.movers().risers(), timeline, lines);
    addMoves("Fallers", timeline.movers().fallers(), timeline, lines);
    if (!timeline.lasting().all().isEmpty()) {
      addCommunities(timeline, lines);
    }
    return lines;
  }

  /** A line for each stretch of periods with one leader. */
  private static void addLeaders(TimelineData timeline, List<String> lines) {
    List<String> leaders =
        timeline.traces().stream()
            .map(
                trace ->
                    trace.getNodes().stream()
                        .filter(state -> state.getRank() > 0)
                        .min(
                            Comparator.comparingInt(NodeState::getRank)
                                .thenComparingInt(NodeState::getNode))
                        .map(state -> timeline.nodes().get(state.getNode()).name())
                        .orElse("none"))
            .toList();
    int[] starts =
        IntStream.rangeClosed(0, leaders.size())
            .filter(
                period ->
                    period % leaders.size() == 0
                        || !leaders.get(period).equals(leaders.get(period - 1)))
            .toArray();
    int shown = Math.min(starts.length - 1, 2 * SHOWN);
    for (int i = 0; i < shown; i++) {
      lines.add(
          String.format(
              "  %-18s  %s",
              timeline.axis().stretch(starts[i], starts[i + 1] - 1),
              Clip.to(NAME_CHARS, leaders.get(starts[i]))));
    }
    if (shown < starts.length - 1) {
      lines.add("  and " + Terminal.count(starts.length - 1L - shown, "more change"));
    }
  }

  private static void addMoves(
      String heading, List<Movers.Move> moves, TimelineData timeline, List<String> lines) {
    TimeAxis axis = timeline.axis();
    int window = timeline.movers().window();
    if (!moves.isEmpty()) {
      lines.add("");
      lines.add(
          heading
              + ", by rank in "
              + axis.stretch(0, window - 1)
              + " and in "
              + axis.stretch(axis.count() - window, axis.count() - 1));
    }
    moves.stream()
        .limit(SHOWN)
        .forEach(
            move ->
                lines.add(
                    String.format(
                        "  %6s  %6s  %s",
                        rank(move.early()),
                        rank(move.late()),
                        Clip.to(NAME_CHARS, timeline.nodes().get(move.node()).name()))));
  }

  private static String rank(int rank) {
    return rank == Movers.UNRANKED ? "none" : Terminal.count(rank);
  }

  private static void addCommunities(TimelineData timeline, List<String> lines) {
    LastingCommunities lasting = timeline.lasting();
    String events =
        Stream.of(CommunityTracker.Kind.values())
            .map(Option::spell)
            .map(
                kind ->
                    Terminal.count(
                            lasting.events().stream()
                                .filter(event -> event.getEvent().equals(kind))
                                .count())
                        + " "
                        + kind)
            .collect(Collectors.joining(", "));
    int count = lasting.all().size();
    lines.add("");
    lines.add(
        Terminal.count(count)
            + (count == 1 ? " community (" : " communities (")
            + events
            + ")"
            + (count > SHOWN_COMMUNITIES ? "; the largest" : ""));
    for (LastingCommunity community :
        lasting.leading().subList(0, Math.min(count, SHOWN_COMMUNITIES))) {
      int[] seen =
          IntStream.range(0, timeline.axis().count())
              .filter(period -> community.getSizes().get(period) > 0)
              .toArray();
      lines.add(
          String.format(
              Locale.ROOT,
              "  %4d  %-18s  %s",
              community.getId(),
              timeline.axis().stretch(seen[0], seen[seen.length - 1]),
              Clip.to(NAME_CHARS, community.getLabel())));
    }
    if (lasting.droppedEvents() > 0) {
      lines.add(
          "Not counted, as sites entered or left the crawl: "
              + Terminal.count(lasting.droppedEvents(), "change")
              + ".");
    }
  }
}
