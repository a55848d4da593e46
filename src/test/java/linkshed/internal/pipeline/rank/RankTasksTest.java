package linkshed.internal.pipeline.rank;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.avro.BlockVector;
import linkshed.avro.Contribution;
import linkshed.avro.LinkPacket;
import linkshed.avro.Mass;
import linkshed.avro.Residual;
import linkshed.avro.Score;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RankTasksTest {
  private static final Schema[] SCHEMAS = {
    Contribution.getClassSchema(),
    Mass.getClassSchema(),
    BlockVector.getClassSchema(),
    Residual.getClassSchema(),
    Score.getClassSchema(),
    LinkPacket.getClassSchema()
  };

  @Rule public final TemporaryFolder temp = new TemporaryFolder();
  private BaseBlocks base;

  /** Nodes 0 and 1 share a host, and both link to 2. */
  @Before
  public void storeGraph() throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "ingest",
        Graphs.edgeList(
            temp,
            "http://a.example/0 http://a.example/1",
            "http://a.example/0 http://b.example/",
            "http://a.example/1 http://b.example/"),
        "-o",
        out);
    Run.ok("pagerank", out);
    Run.ok("topic", out);
    TopicOutput whole =
        OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(TopicOutput.TYPE);
    base =
        new BaseBlocks(
            whole.graph(),
            whole.pagerank(),
            whole.traits(),
            whole.priors(),
            false,
            Furniture.DISCOUNT);
  }

  @Test
  public void oneTaskRanksWithoutSameHostLinks() throws IOException {
    List<Score> scores = Tasks.records(map(new WholeRankMapper(), Map.of()), Score.class);
    assertEquals(List.of(2, 0, 1), scores.stream().map(Score::getId).toList());
    assertEquals(List.of(1.0, 0.0, 0.0), scores.stream().map(Score::getAuthority).toList());
    assertEquals(Math.sqrt(0.5), scores.get(1).getHub(), 1e-9);
  }

  @Test
  public void reversingDropsSameHostLinks() throws IOException {
    List<String> links = new ArrayList<>();
    LinkPacket packet =
        Tasks.records(
                map(
                    new ChainedRanking.ReverseMapper(),
                    Map.of(DerivedGraphJob.SOURCE, base.graph())),
                LinkPacket.class)
            .get(0);
    LinkPackets.unpack(packet, (source, target, count) -> links.add(source + ">" + target));
    assertEquals(List.of("2>0", "2>1"), links);
  }

  @Test
  public void aStepSumsVotesAndNormalisesTheVoters() throws IOException {
    var sent = map(new HitsJob.VoteMapper(), Map.of(HitsJob.LINKS, base.graph()));
    assertEquals(List.of(new Mass(3.0, 0.0)), Tasks.records(sent, Mass.class));
    var reducer = Tasks.reducer(new HitsJob.SumReducer(), SCHEMAS);
    configure(reducer.getConfiguration());
    List<BlockVector> vectors =
        Tasks.records(
            reducer
                .withInput(ShuffleKey.to(0, 0), sent.stream().map(Pair::getSecond).toList())
                .run(),
            BlockVector.class);
    double unit = 1 / Math.sqrt(3);
    assertArrayEquals(
        new double[] {unit, unit, unit}, BlockVectors.unpack(vectors.get(0).getValues()), 1e-15);
    assertArrayEquals(
        new double[] {0, 1, 2}, BlockVectors.unpack(vectors.get(1).getValues()), 1e-15);
  }

  @Test
  public void finalVectorsAreJoinedWithNames() throws IOException {
    Path step = new Path(temp.newFolder().toURI());
    Records.write(
        Tasks.conf(),
        Records.part(step, HitsJob.UNIT, 0),
        BlockVector.class,
        List.of(BlockVectors.record(new double[] {0, 0.8, 0.6})));
    List<Score> scores =
        Tasks.records(
            map(
                new ChainedRanking.ScoresMapper(),
                Map.of(ChainedRanking.AUTHORITIES, step, ChainedRanking.HUBS, step)),
            Score.class);
    assertEquals(
        List.of("http://a.example/1", "http://b.example/", "http://a.example/0"),
        scores.stream().map(Score::getPage).toList());
  }

  private <K, V> List<Pair<K, V>> map(
      Mapper<IntWritable, NullWritable, K, V> mapper, Map<String, Object> settings)
      throws IOException {
    var driver = Tasks.mapper(mapper, SCHEMAS);
    configure(driver.getConfiguration());
    settings.forEach((key, value) -> driver.getConfiguration().set(key, value.toString()));
    return driver.withInput(new IntWritable(0), NullWritable.get()).run();
  }

  private void configure(Configuration conf) {
    base.handTo(conf);
    conf.set(RankStage.RANKER.property(), "hits");
  }
}
