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
  /** On the map, in all periods together. With this the file stays under 5 MB. */
  private static final int LINKS = 250_000;

  private static final int EVENTS = 2000;

  private TimelinePage() {}

  static void write(
      TimelineData chronicle,
      List<String> inputs,
      List<String> warnings,
      int persistence,
      OutputStream out)
      throws IOException {
    ObjectNode data =
        Json.object()
            .put("every", Option.spell(chronicle.axis().cadence()))
            .put("noun", chronicle.noun())
            .put("query", chronicle.query().orElse(null))
            .put("persistence", persistence)
            .put("window", chronicle.movers().window());
    inputs.forEach(data.putArray("inputs")::add);
    warnings.forEach(data.putArray("warnings")::add);
    addPeriods(chronicle, data.putArray("periods"));
    chronicle.careers().stream()
        .limit(TimelineData.REPORTED)
        .forEach(
            career ->
                addCareer(
                    career, chronicle.axis().count(), data.withArrayProperty("nodes").addObject()));
    addCommunities(chronicle, data);
    addEvents(chronicle, data);
    addMoves(chronicle.movers().risers(), data.putArray("risers"));
    addMoves(chronicle.movers().fallers(), data.putArray("fallers"));
    addMoves(chronicle.movers().unjudged(), data.putArray("unjudged"));
    ArrayNode sites = data.putArray("sites");
    for (long site : chronicle.busiestSites()) {
      LongStream.of(chronicle.coverage().links(site))
          .forEach(
              sites.addObject().put("name", clip(chronicle.coverage().name(site))).putArray("links")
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

  private static void addPeriods(TimelineData chronicle, ArrayNode periods) {
    TimeAxis axis = chronicle.axis();
    for (int number : axis.span()) {
      ObjectNode json = periods.addObject().put("name", axis.cadence().name(number));
      int period = axis.numbers().indexOf(number);
      if (period < 0) {
        json.put("gap", axis.whyEmpty(number));
        continue;
      }
      GraphFolder base = chronicle.periods().get(period).base();
      ArrayNode links =
          json.put("nodes", base.nodeCount())
              .put("link_count", base.linkCount())
              .put("sites", chronicle.coverage().siteCount(period))
              .putArray("links");
      chronicle.forEachLink(
          period,
          (source, target, count) -> {
            if (Math.max(source, target) < TimelineData.REPORTED
                && links.size() < 2 * Math.min(4000, LINKS / axis.count())) {
              links.add(source).add(target);
            }
          });
    }
  }

  private static void addCareer(NodeTimeSeries career, int periods, ObjectNode json) {
    json.put("name", clip(career.name())).put("title", clip(career.title()));
    for (int period = 0; period < periods; period++) {
      NodeState state = career.state(period);
      json.withArrayProperty("rank").add(career.rank(period));
      // In thousandths, which is enough to size a dot.
      json.withArrayProperty("authority")
          .add(state == null ? -1 : Math.round(1000 * state.getAuthority()));
      json.withArrayProperty("community").add(career.community(period));
      json.withArrayProperty("blank")
          .add(
              switch (career.blank(period)) {
                case NONE -> 0;
                case NOT_CAPTURED -> 1;
                case CITERS_NOT_CAPTURED -> 2;
              });
    }
  }

  private static void addCommunities(TimelineData chronicle, ObjectNode data) throws IOException {
    Lineages lineages = chronicle.lineages();
    ArrayNode communities =
        data.put("community_count", lineages.all().size()).putArray("communities");
    Set<Integer> shown = new HashSet<>();
    for (LastingCommunity community : lineages.leading()) {
      shown.add(community.getId());
      ObjectNode json =
          communities
              .addObject()
              .put("id", community.getId())
              .put("label", clip(community.getLabel()))
              .put("colour", Palette.css(lineages.colour(community.getId())));
      community.getLeaders().stream()
          .map(TimelinePage::clip)
          .forEach(json.putArray("leaders")::add);
      community.getSizes().forEach(json.putArray("sizes")::add);
      IntStream.range(0, chronicle.axis().count())
          .filter(period -> lineages.isSkipped(community, period, chronicle.coverage()))
          .forEach(json.putArray("skipped")::add);
    }
    IntStream.range(0, chronicle.axis().count())
        .map(
            period ->
                lineages.all().stream()
                    .filter(community -> !shown.contains(community.getId()))
                    .mapToInt(community -> community.getSizes().get(period))
                    .sum())
        .forEach(data.putArray("others")::add);
    ArrayNode flows = data.putArray("flows");
    lineages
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

  /** The largest communities' events. Those that may be the crawl's doing count for less. */
  private static void addEvents(TimelineData chronicle, ObjectNode data) {
    Lineages lineages = chronicle.lineages();
    ArrayNode events = data.put("event_count", lineages.events().size()).putArray("events");
    ToIntFunction<CommunityEvent> size =
        event -> {
          List<Integer> sizes = lineages.get(event.getCommunity()).getSizes();
          return Math.max(sizes.get(event.getPeriod()), sizes.get(event.getPeriod() - 1));
        };
    lineages.events().stream()
        .sorted(
            Comparator.comparingDouble(
                event ->
                    -size.applyAsInt(event)
                        * (lineages.caveat(event, chronicle.coverage()).isEmpty() ? 1 : 0.25)))
        .limit(EVENTS)
        .forEach(
            event ->
                events
                    .addObject()
                    .put("period", event.getPeriod())
                    .put("event", event.getEvent())
                    .put("size", size.applyAsInt(event))
                    .put("community", event.getCommunity())
                    .put("label", clip(lineages.get(event.getCommunity()).getLabel()))
                    .put("other", event.getOther())
                    .put(
                        "other_label",
                        event.getOther() == 0
                            ? null
                            : clip(lineages.get(event.getOther()).getLabel()))
                    .put("caveat", lineages.caveat(event, chronicle.coverage())));
  }

  /** A rank is null where no period tells, and 0 for a node without one. */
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
