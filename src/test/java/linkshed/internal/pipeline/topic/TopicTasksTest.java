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
import linkshed.avro.PageLanguage;
import linkshed.avro.RootCitation;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TopicTasksTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final Schema[] SCHEMAS = {
    Page.getClassSchema(),
    PageLanguage.getClassSchema(),
    QueryResult.getClassSchema(),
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

  private static final TopicTerms OTTER = new TopicTerms("otter", "");
  private static GraphFolder graph;
  private static RecordSet<BlockVector> pagerank;
  private static StoredIndex index;

  @BeforeClass
  public static void ingest() throws IOException {
    File out = new File(TEMP.getRoot(), "out");
    Run.ok("ingest", RiverCrawl.write(TEMP), "-o", out);
    Run.ok("pagerank", out);
    Run.ok("index", out);
    OutputFolder folder = OutputFolder.open(Tasks.conf(), new Path(out.toURI()));
    index = folder.read(SearchIndexOutput.TYPE).stored(LeftOut.NONE);
    graph = Graphs.stored(out);
    pagerank = folder.read(PageRankOutput.TYPE).scores();
  }

  private static RecordSet<NodeIds> ids(Integer... ids) throws IOException {
    return Tasks.store(TEMP.newFolder(), "ids", NodeIds.class, List.of(new NodeIds(List.of(ids))));
  }

  private static BaseSetJob.Parameters expansion() throws IOException {
    return new BaseSetJob.Parameters(graph, pagerank, ids(0), 1, Furniture.KEEP, null);
  }

  private static BaseGraphJob.Parameters subgraph() throws IOException {
    return new BaseGraphJob.Parameters(
        graph,
        pagerank,
        new BaseSetJob.BaseSet(ids(0, 1, 2, 5), 4),
        NodeMapping.PAGES,
        Blocks.even(4, 1));
  }

  private static <P extends Record> List<Pair<Writable, AvroValue<SpecificRecord>>> map(
      BlockMapper<P> mapper, P parameters) throws IOException {
    return Tasks.mapBlock(mapper, 0, parameters, SCHEMAS);
  }

  private static QueryResult result() throws IOException {
    var output = map(new RootSetJob.RootSetMapper(), new RootSetJob.Parameters(index, OTTER, 200));
    return Tasks.records(output, QueryResult.class).get(0);
  }

  @Test
  public void rootSetMapperFindsRootsCandidatesAndRelatedTerms() throws IOException {
    QueryResult result = result();
    assertEquals(List.of(url("a")), result.getBestMatches());
    assertEquals(List.of("fish", "river"), result.getRelatedTerms());
    assertEquals(
        List.of(url("a"), url("b"), url("z")),
        result.getCandidates().stream().map(AuthorityCandidate::getNode).toList());
    assertEquals(
        List.of(2, 1, 1),
        result.getCandidates().stream().map(AuthorityCandidate::getCiters).toList());
  }

  @Test
  public void neighboursMapperSendsTargetsAndTheBestSource() throws IOException {
    var output = map(new BaseSetJob.NeighboursMapper(), expansion());
    assertEquals(List.of(0, 1, 5), Tasks.records(output, NodeIds.class).get(0).getIds());
    assertEquals(
        List.of(2),
        Tasks.records(output, RootCitation.class).stream().map(RootCitation::getSource).toList());
  }

  @Test
  public void baseSetReducerKeepsEachRootsBestSource() throws IOException {
    List<SpecificRecord> input =
        List.of(
            new NodeIds(List.of(0, 1)),
            new RootCitation(0, 7, 0.1),
            new RootCitation(0, 8, 0.2),
            new RootCitation(1, 9, 0.01));
    assertEquals(
        List.of(new NodeIds(List.of(0, 1, 8, 9))),
        Tasks.records(
            Tasks.reduceBlock(new BaseSetJob.BaseSetReducer(), 0, input, expansion(), SCHEMAS),
            NodeIds.class));
  }

  @Test
  public void exclusionMapperDropsPagesByTheirTextAndOthersByTheirAddress() throws IOException {
    var parameters =
        new ExclusionJob.Parameters(
            index,
            new TopicTerms("otter -cars -z", ""),
            graph,
            new BaseSetJob.BaseSet(ids(0, 1, 2, 5), 4));
    assertEquals(
        List.of(new NodeIds(List.of(0, 1))),
        Tasks.records(map(new ExclusionJob.ExclusionMapper(), parameters), NodeIds.class));
  }

  @Test
  public void subgraphMapperRenumbersLinks() throws IOException {
    List<String> links = new ArrayList<>();
    LinkPackets.unpack(
        Tasks.records(map(new BaseGraphJob.SubgraphMapper(), subgraph()), LinkPacket.class).get(0),
        (source, target, count) -> links.add(source + ">" + target));
    assertEquals(List.of("0>1", "0>3", "1>2", "2>0"), links);
  }

  @Test
  public void subgraphReducerWritesNamesAndTheWholeGraphsPageRank() throws IOException {
    var output =
        Tasks.reduceBlock(
            new BaseGraphJob.SubgraphReducer(),
            0,
            Tasks.records(map(new BaseGraphJob.SubgraphMapper(), subgraph()), SpecificRecord.class),
            subgraph(),
            SCHEMAS);
    assertEquals(new Node(3, url("z")), Tasks.records(output, Node.class).get(3));
    assertEquals(List.of(new BlockSummary(0, 0, 4, 4L)), Tasks.records(output, BlockSummary.class));
    assertEquals(
        BlockVectors.read(pagerank, 0)[5],
        BlockVectors.unpack(Tasks.records(output, BlockVector.class).get(0).getValues())[3],
        0);
  }

  @Test
  public void basePagesMapperCopiesOnlyMembers() throws IOException {
    StoredPages pages =
        Tasks.storedPages(
            TEMP.newFolder(),
            Stream.of("q", "b").map(host -> new Page(url(host), 0L, "", "", List.of())).toList());
    var output =
        map(
            new BasePagesJob.BasePagesMapper(),
            new BasePagesJob.Parameters(pages, graph, NodeMapping.PAGES));
    assertEquals(
        List.of(url("b")), Tasks.records(output, Page.class).stream().map(Page::getUrl).toList());
  }

  @Test
  public void nodeWeightsMapperWritesTraitsPriorsAndPages() throws IOException {
    QueryResult found = result();
    found.setRelatedTerms(List.of());
    var result = Tasks.store(TEMP.newFolder(), "survey", QueryResult.class, List.of(found));
    var output =
        map(
            new NodeWeightsJob.NodeWeightsMapper(),
            new NodeWeightsJob.Parameters(index, graph, OTTER, result));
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
        Tasks.mapRecords(
            new TitleJoinJob.TitleMapper(),
            List.of(new PageHeading(url("a"), ""), titled),
            new TitleJoinJob.Parameters(graph, NodeMapping.PAGES),
            SCHEMAS);
    assertEquals(List.of(titled), Tasks.records(output, PageHeading.class));
  }

  @Test
  public void titleReducerJoinsTitlesToIds() throws IOException {
    var output =
        Tasks.reduceBlock(
            new TitleJoinJob.TitleReducer(),
            0,
            List.of(new PageHeading(url("c"), "Cars"), new PageHeading(url("q"), "Unknown")),
            new TitleJoinJob.Parameters(graph, NodeMapping.PAGES),
            SCHEMAS);
    assertEquals(
        List.of(new NodeTraits(2, "Cars", 1.0, 1.0)), Tasks.records(output, NodeTraits.class));
  }
}
