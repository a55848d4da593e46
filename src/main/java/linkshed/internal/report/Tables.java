package linkshed.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.avro.Score;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.Scores;
import linkshed.internal.store.Table;
import linkshed.internal.view.Catalogue;

/** Streams communities.tsv and scores.tsv. */
final class Tables {
  private Tables() {}

  static void writeCommunities(StageRun run) throws IOException {
    try (Table table = new Table(run.publish("communities.tsv"), "community", "page", "seed");
        MergedRecords<Community> communities = Catalogue.inRankOrder(run.conf(), run)) {
      while (communities.hasNext()) {
        Community community = communities.next();
        List<Member> members = new ArrayList<>(community.getMembers());
        members.sort(Comparator.comparing(Member::getPage));
        for (Member member : members) {
          table
              .number(community.getId())
              .text(member.getPage())
              .text(String.valueOf(member.getSeed()))
              .endRow();
        }
      }
    }
  }

  /** Shows each row to the observer too, which saves a second pass over the base set. */
  static void writeScores(StageRun run, Consumer<Score> observer) throws IOException {
    try (Table table =
            new Table(
                run.publish("scores.tsv"),
                "page",
                "title",
                "pagerank",
                "authority",
                "hub",
                "relevance");
        MergedRecords<Score> scores = Scores.bestFirst(run.conf(), run.of("rank").folder())) {
      while (scores.hasNext()) {
        Score score = scores.next();
        table.text(score.getPage()).text(score.getTitle());
        table.score(score.getPagerank()).score(score.getAuthority()).score(score.getHub());
        table.score(score.getRelevance()).endRow();
        observer.accept(score);
      }
    }
  }
}
