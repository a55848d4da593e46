package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.avro.Score;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.formats.tables.Table;

/** Streams communities.tsv and scores.tsv. */
final class ReportTables {
  private ReportTables() {}

  /** The topic's copy of its pages suffices, unless a community may reach beyond the base set. */
  static CapturedColumn capturedColumn(StageRun run) throws IOException {
    TopicOutput topic = run.read(TopicOutput.TYPE);
    return topic.isWholeGraph()
            || run.read(IngestOutput.TYPE).pages().isEmpty()
            || run.read(CommunitiesOutput.TYPE).facts().get(CommunitiesOutput.SEARCHED_WHOLE_GRAPH)
        ? run.read(GraphOutput.TYPE).capturedColumn()
        : CapturedColumn.among(topic.pages(), topic.nodeMapping());
  }

  /** Begins to write both tables on another thread, which counts the tags on its way. */
  static HelperThread<TagCounts> start(
      StageRun run, CapturedColumn captured, MatchOnly matchOnly, TagCounts tags)
      throws IOException {
    CommunitiesOutput communities = run.read(CommunitiesOutput.TYPE);
    RankOutput ranking = run.read(RankOutput.TYPE);
    return HelperThread.start(
        () -> {
          writeCommunities(run, communities, captured);
          writeScores(run, ranking, captured, matchOnly, tags);
          return tags;
        });
  }

  private static void writeCommunities(
      StageRun run, CommunitiesOutput found, CapturedColumn captured) throws IOException {
    try (Table table =
            new Table(run.publish("communities.tsv"), captured.after("community", "page", "seed"));
        MergedRecords<Community> communities = found.inRankOrder()) {
      while (communities.hasNext()) {
        Community community = communities.next();
        List<Member> members = new ArrayList<>(community.getMembers());
        members.sort(Comparator.comparing(Member::getPage));
        for (Member member : members) {
          table
              .number(community.getId())
              .text(member.getPage())
              .text(String.valueOf(member.getSeed()));
          captured.addTo(table, member.getPage()).endRow();
        }
      }
    }
  }

  private static void writeScores(
      StageRun run,
      RankOutput ranking,
      CapturedColumn captured,
      MatchOnly matchOnly,
      TagCounts tags)
      throws IOException {
    List<String> columns =
        new ArrayList<>(
            List.of(captured.after("page", "title", "pagerank", "authority", "hub", "relevance")));
    columns.addAll(tags.tags().names());
    if (matchOnly.applies()) {
      columns.add(MatchOnly.NAME);
    }
    try (Table table = new Table(run.publish("scores.tsv"), columns.toArray(String[]::new));
        MergedRecords<Score> scores = ranking.bestFirst()) {
      while (scores.hasNext()) {
        Score score = scores.next();
        table.text(score.getPage()).text(score.getTitle());
        table.score(score.getPagerank()).score(score.getAuthority()).score(score.getHub());
        captured.addTo(table.score(score.getRelevance()), score.getPage());
        if (!tags.tags().names().isEmpty()) {
          for (String value : tags.offer(score.getPage())) {
            table.text(Objects.requireNonNullElse(value, ""));
          }
        }
        if (matchOnly.applies()) {
          table.text(String.valueOf(matchOnly.has(score.getPage())));
        }
        table.endRow();
      }
    }
  }
}
