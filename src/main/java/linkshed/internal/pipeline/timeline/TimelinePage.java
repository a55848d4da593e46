package linkshed.internal.pipeline.timeline;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import linkshed.internal.data.communities.Palette;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.formats.web.Assets;
import linkshed.internal.formats.web.OfflinePage;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.LastingCommunity;
import linkshed.internal.records.NodeState;
import linkshed.internal.text.Clip;
import org.jspecify.annotations.Nullable;

/** Writes timeline.html. Its series have a value for each period with results. */
final class TimelinePage {
  /** The most links on the map, over all periods. This keeps the file under 5 MB. */
  private static final int LINKS = 250_000;

  private static final int EVENTS = 2000;

  private TimelinePage() {}

  static void write(
      TimelineData timeline,
      List<String> inputs,
      List<String> warnings,
      int persistence,
      OutputStream out)
      throws IOException {
    ObjectNode data =
        Json.object()
            .put("every", Option.spell(timeline.axis().cadence()))
            .put("noun", timeline.noun())
            .put("query", timeline.query().orElse(null))
            .put("persistence", persistence)
            .put("window", timeline.movers().window());
    inputs.forEach(data.putArray("inputs")::add);
    warnings.forEach(data.putArray("warnings")::add);
    addPeriods(timeline, data.putArray("periods"));
    timeline.nodes().stream()
        .limit(TimelineData.REPORTED)
        .forEach(
            series ->
                addNode(
                    series, timeline.axis().count(), data.withArrayProperty("nodes").addObject()));
    addCommunities(timeline, data);
    addEvents(timeline, data);
    addMoves(timeline.movers().risers(), data.putArray("risers"));
    addMoves(timeline.movers().fallers(), data.putArray("fallers"));
    addMoves(timeline.movers().unjudged(), data.putArray("unjudged"));
    ArrayNode sites = data.putArray("sites");
    for (long site : timeline.busiestSites()) {
      LongStream.of(timeline.coverage().links(site))
          .forEach(
              sites.addObject().put("name", clip(timeline.coverage().name(site))).putArray("links")
                  ::add);
    }
    OfflinePage.write(
        "timeline.html",
        Assets.own("base.css", "report.css", "timeline.css"),
        Assets.own(
            "wording.js",
            "timeline-model.js",
            "timeline-bands.js",
            "timeline-ranks.js",
            "timeline-map.js",
            "timeline.js"),
        OfflinePage.embed(data),
        out);
  }

  private static void addPeriods(TimelineData timeline, ArrayNode periods) {
    TimeAxis axis = timeline.axis();
    for (int number : axis.span()) {
      ObjectNode json = periods.addObject().put("name", axis.cadence().name(number));
      int period = axis.numbers().indexOf(number);
      if (period < 0) {
        json.put("gap", axis.whyEmpty(number));
        continue;
      }
      GraphFolder base = timeline.periods().get(period).base();
      ArrayNode links =
          json.put("nodes", base.nodeCount())
              .put("link_count", base.linkCount())
              .put("sites", timeline.coverage().siteCount(period))
              .putArray("links");
      timeline.forEachLink(
          period,
          (source, target, count) -> {
            if (Math.max(source, target) < TimelineData.REPORTED
                && links.size() < 2 * Math.min(4000, LINKS / axis.count())) {
              links.add(source).add(target);
            }
          });
    }
  }

  private static void addNode(NodeTimeSeries series, int periods, ObjectNode json) {
    json.put("name", clip(series.name())).put("title", clip(series.title()));
    for (int period = 0; period < periods; period++) {
      NodeState state = series.state(period);
      json.withArrayProperty("rank").add(series.rank(period));
      // In thousandths, which is enough to size a dot.
      json.withArrayProperty("authority")
          .add(state == null ? -1 : Math.round(1000 * state.getAuthority()));
      json.withArrayProperty("community").add(series.community(period));
      json.withArrayProperty("blank")
          .add(
              switch (series.gap(period)) {
                case NONE -> 0;
                case NOT_CAPTURED -> 1;
                case CITERS_NOT_CAPTURED -> 2;
              });
    }
  }

  private static void addCommunities(TimelineData timeline, ObjectNode data) throws IOException {
    LastingCommunities lasting = timeline.lasting();
    ArrayNode communities =
        data.put("community_count", lasting.all().size()).putArray("communities");
    Set<Integer> shown = new HashSet<>();
    for (LastingCommunity community : lasting.leading()) {
      shown.add(community.getId());
      ObjectNode json =
          communities
              .addObject()
              .put("id", community.getId())
              .put("label", clip(community.getLabel()))
              .put("colour", Palette.css(lasting.colour(community.getId())));
      community.getLeaders().stream()
          .map(TimelinePage::clip)
          .forEach(json.putArray("leaders")::add);
      community.getSizes().forEach(json.putArray("sizes")::add);
      IntStream.range(0, timeline.axis().count())
          .filter(period -> lasting.isSkipped(community, period, timeline.coverage()))
          .forEach(json.putArray("skipped")::add);
    }
    IntStream.range(0, timeline.axis().count())
        .map(
            period ->
                lasting.all().stream()
                    .filter(community -> !shown.contains(community.getId()))
                    .mapToInt(community -> community.getSizes().get(period))
                    .sum())
        .forEach(data.putArray("others")::add);
    ArrayNode flows = data.putArray("flows");
    lasting
        .flows()
        .forEach(
            flow -> {
              if (flow.getFrom() != flow.getTo()
                  && shown.contains(flow.getFrom())
                  && shown.contains(flow.getTo())
                  && flow.getMembers() > 2) {
                flows
                    .addArray()
                    .add(flow.getPeriod())
                    .add(flow.getFrom())
                    .add(flow.getTo())
                    .add(flow.getMembers());
              }
            });
  }

  /** The largest communities' events. Those with a caveat rank lower. */
  private static void addEvents(TimelineData timeline, ObjectNode data) {
    LastingCommunities lasting = timeline.lasting();
    ArrayNode events = data.put("event_count", lasting.events().size()).putArray("events");
    ToIntFunction<CommunityEvent> size =
        event -> {
          List<Integer> sizes = lasting.get(event.getCommunity()).getSizes();
          return Math.max(sizes.get(event.getPeriod()), sizes.get(event.getPeriod() - 1));
        };
    lasting.events().stream()
        .sorted(
            Comparator.comparingDouble(
                event ->
                    -size.applyAsInt(event)
                        * (LastingCommunities.caveat(event).isEmpty() ? 1 : 0.25)))
        .limit(EVENTS)
        .forEach(
            event ->
                events
                    .addObject()
                    .put("period", event.getPeriod())
                    .put("event", event.getEvent())
                    .put("size", size.applyAsInt(event))
                    .put("community", event.getCommunity())
                    .put("label", clip(lasting.get(event.getCommunity()).getLabel()))
                    .put("other", event.getOther())
                    .put(
                        "other_label",
                        event.getOther() == 0
                            ? null
                            : clip(lasting.get(event.getOther()).getLabel()))
                    .put("caveat", LastingCommunities.caveat(event)));
  }

  /** A rank is null where it is unknown, and 0 for an unranked node. */
  private static void addMoves(List<Movers.Move> moves, ArrayNode json) {
    IntFunction<@Nullable Integer> rank =
        value ->
            value == Movers.UNKNOWN ? null : Integer.valueOf(value == Movers.UNRANKED ? 0 : value);
    moves.forEach(
        move ->
            json.addObject()
                .put("node", move.node())
                .put("early", rank.apply(move.early()))
                .put("late", rank.apply(move.late())));
  }

  private static String clip(String text) {
    return Clip.to(200, text);
  }
}
