package linkshed.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Label;
import linkshed.avro.Member;
import linkshed.avro.Score;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.job.Records;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.Scores;
import linkshed.internal.store.Table;
import org.apache.hadoop.conf.Configuration;

/** Streams communities.tsv and scores.tsv, and shows each record to whoever else needs it. */
final class Tables {
  private Tables() {}

  static List<Profile> writeCommunities(StageRun run, Consumer<Community> observer)
      throws IOException {
    Configuration conf = run.conf();
    Map<Integer, String> labels = new HashMap<>();
    Records.forEach(
        conf,
        run.of("labels").folder(),
        "labels",
        Label.class,
        label -> labels.put(label.getCommunity(), label.getText()));
    Map<Integer, Cohesion> cohesion = new HashMap<>();
    Records.forEach(
        conf,
        run.of("cohesion").folder(),
        "cohesion",
        Cohesion.class,
        measures -> cohesion.put(measures.getCommunity(), measures));
    List<Profile> profiles = new ArrayList<>();
    try (Table table = new Table(run.publish("communities.tsv"), "community", "page", "seed");
        MergedRecords<Community> communities =
            new MergedRecords<>(
                conf,
                run.of("communities").folder(),
                "communities",
                Community.class,
                Comparator.comparing(Community::getId))) {
      while (communities.hasNext()) {
        Community community = communities.next();
        int id = community.getId();
        List<Member> members = new ArrayList<>(community.getMembers());
        members.sort(Comparator.comparing(Member::getPage));
        for (Member member : members) {
          table.number(id).text(member.getPage()).text(String.valueOf(member.getSeed())).endRow();
        }
        profiles.add(Profile.of(community, labels.getOrDefault(id, ""), cohesion.get(id)));
        observer.accept(community);
      }
    }
    return profiles;
  }

  /** Gives the number of rows. */
  static int writeScores(StageRun run, Consumer<Score> observer) throws IOException {
    int rows = 0;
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
      for (; scores.hasNext(); rows++) {
        Score score = scores.next();
        table.text(score.getPage()).text(score.getTitle());
        table.score(score.getPagerank()).score(score.getAuthority()).score(score.getHub());
        table.score(score.getRelevance()).endRow();
        observer.accept(score);
      }
    }
    return rows;
  }
}
