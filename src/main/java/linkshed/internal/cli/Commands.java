package linkshed.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.pipeline.backlinks.BacklinksStage;
import linkshed.internal.pipeline.centrality.CentralityStage;
import linkshed.internal.pipeline.cohesion.CohesionStage;
import linkshed.internal.pipeline.communities.CommunitiesStage;
import linkshed.internal.pipeline.graph.GraphStage;
import linkshed.internal.pipeline.index.IndexStage;
import linkshed.internal.pipeline.ingest.IngestStage;
import linkshed.internal.pipeline.labels.LabelsStage;
import linkshed.internal.pipeline.pagerank.PageRankStage;
import linkshed.internal.pipeline.rank.RankStage;
import linkshed.internal.pipeline.report.ReportStage;
import linkshed.internal.pipeline.topic.TopicStage;
import linkshed.internal.tools.evaluate.EvaluateCommand;
import linkshed.internal.tools.explain.ExplainCommand;
import linkshed.internal.tools.export.ExportCommand;
import linkshed.internal.tools.generate.GenerateCommand;
import linkshed.internal.tools.links.LinksCommand;
import linkshed.internal.tools.search.SearchCommand;
import linkshed.internal.tools.serve.ServeCommand;

/** Every command, in the order of the help. */
final class Commands {
  private Commands() {}

  static List<Command> all() {
    Stage graph = new GraphStage();
    Stage pagerank = new PageRankStage();
    Stage centrality = new CentralityStage();
    Stage topic = new TopicStage();
    Stage rank = new RankStage();
    List<Stage> communities =
        List.of(new CommunitiesStage(), new CohesionStage(), new LabelsStage());
    Stage report = new ReportStage();
    List<Stage> topical = new ArrayList<>(List.of(topic, rank));
    topical.addAll(communities);
    topical.add(report);
    List<Stage> chain = new ArrayList<>(List.of(new IngestStage(List.of()), graph, pagerank));
    chain.addAll(topical);
    List<Stage> indexes = List.of(new IndexStage(), new BacklinksStage());
    ChainCommand run =
        new ChainCommand(
            "run",
            "The whole chain, from a crawl or an earlier DIR to the report",
            List.of(graph, pagerank),
            Map.of(
                Option.flag(
                    "centrality", "Write centrality.tsv too, and show its measures in the report"),
                centrality),
            topical);
    return List.of(
        run,
        new ChainCommand(
            "ingest",
            "Read archives, edge lists or graph files into pages and a link graph",
            List.of(graph),
            Map.of(),
            List.of()),
        new StageCommand("Compute PageRank over the whole graph", List.of(pagerank), chain),
        new StageCommand(
            "Measure degrees, linking sites, harmonic centrality and components",
            List.of(centrality),
            chain),
        new StageCommand("Pick a topic's base set", List.of(topic), chain),
        new StageCommand("Rank the base set's hubs and authorities", List.of(rank), chain),
        new StageCommand("Find, measure and label communities", communities, chain),
        new StageCommand("Write the tables, the report and the exports", List.of(report), chain),
        new StageCommand("Build the full-text index", List.of(new IndexStage()), chain),
        new TimelineCommand(
            List.of(graph, pagerank, topic, rank, new CommunitiesStage(), new LabelsStage())),
        new SearchCommand(new IndexStage()),
        new LinksCommand(indexes),
        new ExplainCommand(),
        new ServeCommand(new ServedChain(run, indexes)),
        new ExportCommand(),
        new GenerateCommand(),
        new EvaluateCommand());
  }
}
