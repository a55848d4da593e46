package linkshed.internal.cli;

import java.util.ArrayList;
import java.util.List;
import linkshed.internal.cohesion.CohesionStage;
import linkshed.internal.command.Command;
import linkshed.internal.communities.CommunitiesStage;
import linkshed.internal.evaluate.EvaluateCommand;
import linkshed.internal.generate.GenerateCommand;
import linkshed.internal.graph.GraphStage;
import linkshed.internal.index.IndexStage;
import linkshed.internal.labels.LabelsStage;
import linkshed.internal.pagerank.PageRankStage;
import linkshed.internal.rank.RankStage;
import linkshed.internal.report.ReportStage;
import linkshed.internal.search.SearchCommand;
import linkshed.internal.search.ServeCommand;
import linkshed.internal.stage.Stage;
import linkshed.internal.topic.TopicStage;

/** Every command, in the order of the help. */
final class Commands {
  private Commands() {}

  static List<Command> all() {
    List<Stage> communities =
        List.of(new CommunitiesStage(), new CohesionStage(), new LabelsStage());
    Stage pagerank = new PageRankStage();
    List<Stage> topical = new ArrayList<>(List.of(new TopicStage(), new RankStage()));
    topical.addAll(communities);
    topical.add(new ReportStage());
    return List.of(
        new ChainCommand(
            "run",
            "The whole chain, from a crawl or an earlier DIR to the report",
            List.of(new GraphStage(), pagerank),
            topical),
        new ChainCommand(
            "ingest",
            "Read archives or edge lists into pages and a link graph",
            List.of(new GraphStage()),
            List.of()),
        new StageCommand("Compute PageRank over the whole graph", List.of(pagerank)),
        new StageCommand("Pick a topic's base set", List.of(new TopicStage())),
        new StageCommand("Rank the base set's hubs and authorities", List.of(new RankStage())),
        new StageCommand("Find, measure and label communities", communities),
        new StageCommand(
            "Write the tables, the report and the exports", List.of(new ReportStage())),
        new StageCommand("Build the full-text index", List.of(new IndexStage())),
        new SearchCommand(),
        new ServeCommand(),
        new GenerateCommand(),
        new EvaluateCommand());
  }
}
