package linkshed.internal.pipeline.rank;

import java.io.IOException;
import java.util.Arrays;
import linkshed.avro.BlockVector;
import linkshed.avro.NodeTraits;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.ranking.Ranker;
import linkshed.internal.math.ranking.SiteIndex;
import org.apache.hadoop.conf.Configuration;

/** The base set as the rank stage's tasks see it. */
record BaseBlocks(
    GraphFolder graph,
    RecordSet<BlockVector> pagerank,
    RecordSet<NodeTraits> traits,
    RecordSet<BlockVector> priors,
    boolean query,
    Furniture furniture) {
  private static final String GRAPH = "linkshed.task.base";
  private static final String PAGERANK = "linkshed.task.pagerank";
  private static final String TRAITS = "linkshed.task.traits";
  private static final String PRIORS = "linkshed.task.priors";
  private static final String QUERY = "linkshed.task.query";

  static BaseBlocks from(Configuration conf) {
    return new BaseBlocks(
        GraphFolder.from(conf, GRAPH),
        RecordSet.from(conf, PAGERANK, BlockVector.class),
        RecordSet.from(conf, TRAITS, NodeTraits.class),
        RecordSet.from(conf, PRIORS, BlockVector.class),
        conf.getBoolean(QUERY, false),
        Furniture.from(conf));
  }

  void handTo(Configuration conf) {
    conf.set(GRAPH, graph.toString());
    conf.set(PAGERANK, pagerank.toString());
    conf.set(TRAITS, traits.toString());
    conf.set(PRIORS, priors.toString());
    conf.setBoolean(QUERY, query);
    furniture.handTo(conf);
  }

  JobPlan<?> handTo(JobPlan<?> plan) {
    return plan.configure(job -> handTo(job.getConfiguration()));
  }

  JobPlan<?> eachBlock(JobPlan<?> job) {
    return handTo(graph.eachBlock(job, GRAPH));
  }

  SiteIndex sites() throws IOException {
    return ranker().usesSites()
        ? SiteRuns.index(graph)
        : new SiteIndex(graph.hostStarts(), graph.nodeCount());
  }

  /** The links of a block that the ranker takes. */
  CsrGraph links(int block) throws IOException {
    return ranker().usesSites() ? VoteFilter.of(graph, block, furniture) : graph.rows(block);
  }

  double[] voteWeights(int block) throws IOException {
    double[] voteWeights = pagerank(block);
    Ranker ranker = ranker();
    Arrays.setAll(voteWeights, i -> ranker.voteWeight(voteWeights[i]));
    return voteWeights;
  }

  double[] weights(int block) throws IOException {
    return ranker().relevance() != Ranker.Relevance.IGNORED
        ? relevance(block)
        : Vectors.filled(graph.blocks().size(block), 1);
  }

  void writeScores(TaskOutput out, int block, double[] authorities, double[] hubs)
      throws IOException {
    int first = graph.blocks().first(block);
    String[] names = graph.names(block);
    String[] titles = new String[names.length];
    Arrays.fill(titles, "");
    forEachTrait(block, node -> titles[node.getId() - first] = node.getTitle());
    double[] ranks = pagerank(block);
    double[] relevance = relevance(block);

    for (int i : ScoreOrder.order(authorities, names)) {
      out.emit(
          RankOutput.SCORES,
          new Score(
              first + i,
              names[i],
              titles[i],
              Decimals.round(ranks[i]),
              authorities[i],
              Decimals.round(hubs[i]),
              Decimals.round(relevance[i])));
    }
    out.count(
        RankStage.Counted.AUTHORITIES,
        Arrays.stream(authorities).filter(score -> score > 0).count());
  }

  Ranker ranker() {
    return RankStage.RANKER.get(graph.conf());
  }

  /** Whether the ranker returns to the topic's priors, and not to its own first round. */
  boolean hasPriors() throws IOException {
    return ranker().priorShare() > 0 && !priors.isEmpty();
  }

  double[] priors(int block) throws IOException {
    return Arrays.copyOfRange(
        BlockVectors.read(priors, 0), graph.blocks().first(block), graph.blocks().first(block + 1));
  }

  private void forEachTrait(int block, RecordSet.Visitor<NodeTraits> visitor) throws IOException {
    traits.forEachIn(
        traits.parts().size() == 1 && query ? 0 : block,
        node -> {
          if (graph.blocks().blockOf(node.getId()) == block) {
            visitor.visit(node);
          }
        });
  }

  private double[] pagerank(int block) throws IOException {
    return BlockVectors.read(pagerank, block);
  }

  private double[] relevance(int block) throws IOException {
    double[] relevance = Vectors.filled(graph.blocks().size(block), query ? 0 : 1);
    if (query) {
      int first = graph.blocks().first(block);
      boolean fuzzy = ranker().relevance() == Ranker.Relevance.FUZZY;
      forEachTrait(
          block,
          node -> relevance[node.getId() - first] = fuzzy ? node.getFuzzy() : node.getFocus());
    }
    return relevance;
  }
}
