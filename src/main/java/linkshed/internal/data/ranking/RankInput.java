package linkshed.internal.data.ranking;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.IOException;
import java.util.Arrays;
import linkshed.avro.BlockVector;
import linkshed.avro.NodeTraits;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.ranking.Ranker;
import linkshed.internal.math.ranking.SiteIndex;

/**
 * The base set as a ranker sees it, block by block. The components are those of {@link
 * TopicOutput}.
 */
public record RankInput(
    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Ranker ranker,
    GraphFolder graph,
    RecordSet<BlockVector> pagerank,
    RecordSet<NodeTraits> traits,
    RecordSet<BlockVector> priors,
    boolean hasQuery,
    boolean byOwner,
    Furniture furniture) {

  public enum Count {
    /** Nodes whose authority is above 0. */
    AUTHORITIES
  }

  public static RankInput of(Ranker ranker, TopicOutput base) throws IOException {
    return new RankInput(
        ranker,
        base.graph(),
        base.pagerank(),
        base.traits(),
        base.priors(),
        base.query().isPresent(),
        ranker.usesSites() && !base.graph().hasMainOwner(),
        base.furniture());
  }

  public SiteIndex sites() throws IOException {
    return byOwner
        ? SiteRuns.owners(graph)
        : ranker.usesSites()
            ? SiteRuns.index(graph)
            : new SiteIndex(graph.hostStarts(), graph.nodeCount());
  }

  /** The links of a block that the ranker takes. */
  public CsrGraph links(int block) throws IOException {
    return ranker.usesSites() ? VoteFilter.of(graph, block, furniture) : graph.rows(block);
  }

  /** How much each node's score counts for the nodes that it is linked with. */
  public double[] voteWeights(int block) throws IOException {
    double[] voteWeights = pagerank(block);

    Arrays.setAll(voteWeights, i -> ranker.voteWeight(voteWeights[i]));
    return voteWeights;
  }

  /** What each node's summed contributions are multiplied by. */
  public double[] weights(int block) throws IOException {
    return ranker.relevance() != Ranker.Relevance.IGNORED
        ? relevance(block)
        : Vectors.filled(graph.blocks().size(block), 1);
  }

  public void writeScores(TaskOutput out, int block, double[] authorities, double[] hubs)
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
    out.count(Count.AUTHORITIES, Arrays.stream(authorities).filter(score -> score > 0).count());
  }

  /** Whether the ranker restarts from the topic's priors, and not from its own first step. */
  public boolean hasPriors() throws IOException {
    return ranker.usesPriors() && !priors.isEmpty();
  }

  public double[] priors(int block) throws IOException {
    return Arrays.copyOfRange(
        BlockVectors.read(priors, 0), graph.blocks().first(block), graph.blocks().first(block + 1));
  }

  private void forEachTrait(int block, RecordSet.Visitor<NodeTraits> visitor) throws IOException {
    traits.forEachIn(
        traits.parts().size() == 1 && hasQuery ? 0 : block,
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
    double[] relevance = Vectors.filled(graph.blocks().size(block), hasQuery ? 0 : 1);
    if (hasQuery) {
      int first = graph.blocks().first(block);
      boolean fuzzy = ranker.relevance() == Ranker.Relevance.FUZZY;
      forEachTrait(
          block,
          node -> relevance[node.getId() - first] = fuzzy ? node.getFuzzy() : node.getFocus());
    }
    return relevance;
  }
}
