package linkshed.internal.pipeline.topic;

import static linkshed.internal.pipeline.topic.RiverCrawl.url;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import linkshed.avro.BaseSlice;
import linkshed.avro.BlockSummary;
import linkshed.avro.BlockVector;
import linkshed.avro.Degrees;
import linkshed.avro.HostRuns;
import linkshed.avro.LinkChunk;
import linkshed.avro.LinkPacket;
import linkshed.avro.Node;
import linkshed.avro.NodeIds;
import linkshed.avro.NodeTraits;
import linkshed.avro.Page;
import linkshed.avro.PageHeading;
import linkshed.avro.RootCitation;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.records.Lead;
import linkshed.internal.records.RootMatch;
import linkshed.internal.records.Survey;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TopicTasksTest {
  @ClassRule public static final TemporaryFolder TEMP = new TemporaryFolder();

  private static final Schema[] SCHEMAS = {
    Page.getClassSchema(),
    Survey.getClassSchema(),
    NodeIds.getClassSchema(),
    RootCitation.getClassSchema(),
    BaseSlice.getClassSchema(),
    LinkPacket.getClassSchema(),
    LinkChunk.getClassSchema(),
    Degrees.getClassSchema(),
    BlockSummary.getClassSchema(),
    Node.getClassSchema(),
    HostRuns.getClassSchema(),
    BlockVector.getClassSchema(),
    PageHeading.getClassSchema(),
    NodeTraits.getClassSchema()
  };

  private static GraphFolder graph;
  private static Path pagerank;
  private static Path side;
  private static Path shards;

  @BeforeClass
  public static void ingest() throws IOException {
    File out = new File(TEMP.getRoot(), "out");
    Run.ok("ingest", RiverCrawl.write(TEMP), "-o", out);
    Run.ok("pagerank", out);
    Run.ok("index", out);
    shards = new Path(new File(out, "index/" + SearchIndexOutput.SHARDS).toURI());
    graph = Graphs.stored(out);
    pagerank = new Path(new File(out, "pagerank").toURI());
    side = new Path(TEMP.newFolder().toURI());
    write(BaseSetJob.ROOTS, NodeIds.class, List.of(new NodeIds(List.of(0))));
    write(BaseSetJob.MEMBERS, NodeIds.class, List.of(new NodeIds(List.of(0, 1, 2, 5))));
  }

  private static <T extends SpecificRecord> void write(String set, Class<T> type, List<T> records)
      throws IOException {
    Records.write(Tasks.conf(), Records.part(side, set, 0), type, records);
  }

  private static void configure(Configuration conf, Level level) {
    conf.set(TaskKeys.GRAPH, graph.toString());
    conf.set(TaskKeys.PAGERANK, new Path(pagerank, PageRankOutput.SCORES).toString());
    new TopicTerms(List.of("otter"), List.of()).handTo(conf);
    CrawlIndex.handTo(conf, shards);
    conf.set(WeighMapper.SURVEY, new Path(side, RootSetMapper.SET).toString());
    NodeMapping.to(level).handTo(conf);
    conf.set(BaseSetJob.IN_LINKS, "1");
    conf.set(BaseGraphJob.BLOCKS, "0,4");

    for (String key : List.of(BaseSetJob.ROOTS_FOLDER, BaseGraphJob.MEMBERS_FOLDER)) {
      conf.set(key, side.toString());
    }
  }

  private static <A, K> MapDriver<A, NullWritable, K, AvroValue<SpecificRecord>> mapper(
      Mapper<A, NullWritable, K, AvroValue<SpecificRecord>> mapper, Level level, List<A> input) {
    var driver = Tasks.mapper(mapper, SCHEMAS);
    configure(driver.getConfiguration(), level);
    input.forEach(key -> driver.addInput(key, NullWritable.get()));
    return driver;
  }

  private static <K> MapDriver<IntWritable, NullWritable, K, AvroValue<SpecificRecord>> onBlock(
      Mapper<IntWritable, NullWritable, K, AvroValue<SpecificRecord>> mapper) {
    return mapper(mapper, Level.PAGE, List.of(new IntWritable(0)));
  }

  private static <V> List<Pair<Text, AvroValue<SpecificRecord>>> reduce(
      Reducer<LongWritable, AvroValue<V>, Text, AvroValue<SpecificRecord>> reducer,
      Level level,
      List<V> input)
      throws IOException {
    var driver = Tasks.reducer(reducer, SCHEMAS);
    configure(driver.getConfiguration(), level);
    return driver.withInput(ShuffleKey.to(0, 0), input.stream().map(AvroValue::new).toList()).run();
  }

  private static Survey survey() throws IOException {
    return Tasks.records(onBlock(new RootSetMapper()).run(), Survey.class).get(0);
  }

  @Test
  public void surveyMapperFindsRootsLeadsAndRelatedTerms() throws IOException {
    Survey survey = survey();
    assertEquals(List.of(new RootMatch(url("a"), 1.0)), survey.getRoots());
    assertEquals(List.of("fish", "river"), survey.getRelatedTerms());
    assertEquals(
        List.of(url("a"), url("b"), url("z")),
        survey.getLeads().stream().map(Lead::getNode).toList());
    assertEquals(List.of(2, 1, 1), survey.getLeads().stream().map(Lead::getCitingSites).toList());
  }

  @Test
  public void neighboursMapperSendsTargetsAndTheBestSource() throws IOException {
    var output = onBlock(new BaseSetJob.NeighboursMapper()).run();
    assertEquals(List.of(0, 1, 5), Tasks.records(output, NodeIds.class).get(0).getIds());
    assertEquals(
        List.of(2),
        Tasks.records(output, RootCitation.class).stream().map(RootCitation::getSource).toList());
  }

  @Test
  public void membersReducerKeepsEachRootsBestSource() throws IOException {
    List<SpecificRecord> input =
        List.of(
            new NodeIds(List.of(0, 1)),
            new RootCitation(0, 7, 0.1),
            new RootCitation(0, 8, 0.2),
            new RootCitation(1, 9, 0.01));
    assertEquals(
        List.of(new NodeIds(List.of(0, 1, 8, 9))),
        Tasks.records(reduce(new BaseSetJob.MembersReducer(), Level.PAGE, input), NodeIds.class));
  }

  @Test
  public void countMapperCountsLinksAmongMembers() throws IOException {
    var driver = onBlock(new BaseGraphJob.CountMapper());
    driver.run();
    assertEquals(4, driver.getCounters().findCounter(BaseGraphJob.Counted.BASE_LINKS).getValue());
  }

  @Test
  public void cutMapperRenumbersLinks() throws IOException {
    List<String> links = new ArrayList<>();
    LinkPackets.unpack(
        Tasks.records(onBlock(new BaseGraphJob.CutMapper()).run(), LinkPacket.class).get(0),
        (source, target, count) -> links.add(source + ">" + target));
    assertEquals(List.of("0>1", "0>3", "1>2", "2>0"), links);
  }

  @Test
  public void blockReducerWritesNamesAndTheWholeGraphsPageRank() throws IOException {
    var output =
        reduce(
            new BaseGraphJob.BlockReducer(),
            Level.PAGE,
            Tasks.records(onBlock(new BaseGraphJob.CutMapper()).run(), SpecificRecord.class));
    assertEquals(new Node(3, url("z")), Tasks.records(output, Node.class).get(3));
    assertEquals(List.of(new BlockSummary(0, 0, 4, 4L)), Tasks.records(output, BlockSummary.class));
    assertEquals(
        BlockVectors.read(Tasks.conf(), pagerank, PageRankOutput.SCORES, 0)[5],
        BlockVectors.unpack(Tasks.records(output, BlockVector.class).get(0).getValues())[3],
        0);
  }

  @Test
  public void basePagesMapperCopiesOnlyMembers() throws IOException {
    var driver =
        Tasks.overPages(
            new BasePagesMapper(),
            TEMP.newFolder(),
            Stream.of("q", "b").map(host -> new Page(url(host), 0L, "", "", List.of())).toList(),
            SCHEMAS);
    configure(driver.getConfiguration(), Level.PAGE);
    var output = driver.run();
    assertEquals(
        List.of(url("b")), Tasks.records(output, Page.class).stream().map(Page::getUrl).toList());
  }

  @Test
  public void weighMapperWritesTraitsPriorsAndPages() throws IOException {
    write(RootSetMapper.SET, Survey.class, List.of(survey()));
    var output = onBlock(new WeighMapper()).run();
    List<NodeTraits> traits = Tasks.records(output, NodeTraits.class);
    assertEquals(new NodeTraits(0, "Otter", 1.0, 1.0), traits.get(0));
    assertEquals(new NodeTraits(2, "Cars", 0.0, 0.0), traits.get(2));
    double[] priors =
        BlockVectors.unpack(Tasks.records(output, BlockVector.class).get(0).getValues());
    assertTrue(priors[0] > priors[1] && priors[1] > priors[5] && priors[5] > 0);
    assertEquals(0, priors[2], 0);
    assertEquals(5, Tasks.records(output, Page.class).size());
  }

  @Test
  public void titleMapperSkipsPagesWithoutOne() throws IOException {
    PageHeading titled = new PageHeading(url("b"), "Rivers");
    var output =
        mapper(
                new TitleJoinJob.TitleMapper(),
                Level.PAGE,
                List.of(new AvroKey<>(new PageHeading(url("a"), "")), new AvroKey<>(titled)))
            .run();
    assertEquals(List.of(titled), Tasks.records(output, PageHeading.class));
  }

  @Test
  public void titleReducerJoinsTitlesToIds() throws IOException {
    var output =
        reduce(
            new TitleJoinJob.TitleReducer(),
            Level.PAGE,
            List.of(new PageHeading(url("c"), "Cars"), new PageHeading(url("q"), "Unknown")));
    assertEquals(
        List.of(new NodeTraits(2, "Cars", 1.0, 1.0)), Tasks.records(output, NodeTraits.class));
  }
}
