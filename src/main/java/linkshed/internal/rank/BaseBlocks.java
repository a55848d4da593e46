package linkshed.internal.rank;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import linkshed.avro.NodeTraits;
import linkshed.avro.Score;
import linkshed.internal.iteration.BestFirst;
import linkshed.internal.job.JobPlan;
import linkshed.internal.job.RecordFile;
import linkshed.internal.job.Records;
import linkshed.internal.math.iteration.HostIndex;
import linkshed.internal.math.iteration.Norms;
import linkshed.internal.math.iteration.Ranker;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.Decimals;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Scores;
import linkshed.internal.store.Vectors;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** The base set as the rank stage's tasks see it. */
record BaseBlocks(GraphFolder graph, Path pagerank, Path traits, boolean query) {
  private static final String GRAPH = "linkshed.task.base";
  private static final String PAGERANK = "linkshed.task.pagerank";
  private static final String TRAITS = "linkshed.task.traits";
  private static final String QUERY = "linkshed.task.query";

  static BaseBlocks from(Configuration conf) {
    return new BaseBlocks(
        GraphFolder.from(conf, GRAPH),
        new Path(conf.getRaw(PAGERANK)),
        new Path(conf.getRaw(TRAITS)),
        conf.getBoolean(QUERY, false));
  }

  void handTo(Configuration conf) {
    conf.set(GRAPH, graph.toString());
    conf.set(PAGERANK, pagerank.toString());
    conf.set(TRAITS, traits.toString());
    conf.setBoolean(QUERY, query);
  }

  JobPlan handTo(JobPlan plan) {
    return plan.configure(job -> handTo(job.getConfiguration()));
  }

  JobPlan eachBlock(JobPlan job) {
    return handTo(graph.eachBlock(job, GRAPH));
  }

  HostIndex hosts() throws IOException {
    return new HostIndex(graph.hostStarts(), graph.nodeCount());
  }

  double[] voices(int block) throws IOException {
    double[] voices = pagerank(block);
    Ranker ranker = ranker();
    Arrays.setAll(voices, i -> ranker.voice(voices[i]));
    return voices;
  }

  double[] weights(int block) throws IOException {
    return ranker().usesRelevance()
        ? relevance(block)
        : Norms.filled(graph.blocks().size(block), 1);
  }

  void writeScores(
      TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context,
      int block,
      double[] authorities,
      double[] hubs)
      throws IOException, InterruptedException {
    int first = graph.blocks().first(block);
    String[] names = graph.names(block);
    String[] titles = new String[names.length];
    Arrays.fill(titles, "");
    forEachTraits(block, node -> titles[node.getId() - first] = node.getTitle());
    double[] ranks = pagerank(block);
    double[] relevance = relevance(block);
    Text set = new Text(Scores.SET);
    for (int i : BestFirst.order(authorities, names)) {
      context.write(
          set,
          new AvroValue<>(
              new Score(
                  first + i,
                  names[i],
                  titles[i],
                  Decimals.round(ranks[i]),
                  authorities[i],
                  Decimals.round(hubs[i]),
                  Decimals.round(relevance[i]))));
    }
    context
        .getCounter(RankStage.Counted.AUTHORITIES)
        .increment(Arrays.stream(authorities).filter(score -> score > 0).count());
  }

  Ranker ranker() {
    return RankStage.RANKER.get(graph.conf());
  }

  private double[] pagerank(int block) throws IOException {
    return Vectors.read(graph.conf(), pagerank, Vectors.PAGERANK, block);
  }

  private double[] relevance(int block) throws IOException {
    double[] relevance = Norms.filled(graph.blocks().size(block), query ? 0 : 1);
    if (query) {
      int first = graph.blocks().first(block);
      boolean fuzzy = ranker() == Ranker.FUZZY;
      forEachTraits(
          block,
          node -> relevance[node.getId() - first] = fuzzy ? node.getFuzzy() : node.getFocus());
    }
    return relevance;
  }

  private void forEachTraits(int block, Consumer<NodeTraits> action) throws IOException {
    Path part = Records.part(traits, BaseSet.TRAITS, block);
    if (part.getFileSystem(graph.conf()).exists(part)) {
      try (RecordFile<NodeTraits> file = new RecordFile<>(graph.conf(), part, NodeTraits.class)) {
        file.forEach(action);
      }
    }
  }
}
