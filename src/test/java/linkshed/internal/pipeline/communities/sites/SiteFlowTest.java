package linkshed.internal.pipeline.communities.sites;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.avro.Group;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.evidence.EvidenceModel;
import linkshed.internal.pipeline.communities.method.ChanceJob;
import linkshed.internal.records.ChanceVerdict;
import linkshed.internal.records.SiteGroup;
import linkshed.internal.records.TopicSite;
import linkshed.internal.records.WordProfile;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.apache.avro.Schema;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A crawl of three birders and three cooks who never link to each other, and a hermit. */
public class SiteFlowTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final Schema[] SCHEMAS = {
    WordProfile.getClassSchema(),
    Group.getClassSchema(),
    SiteGroup.getClassSchema(),
    TopicSite.getClassSchema(),
    ChanceVerdict.getClassSchema()
  };

  private static File out;
  private static TopicOutput topic;

  @BeforeClass
  public static void run() throws IOException {
    TitledCrawl crawl = new TitledCrawl().page("http://hermit.example/", "Silence", "cave moss");
    for (int i = 0; i < 3; i++) {
      crawl.page(
          "http://birder" + i + ".example/",
          "Herons",
          "heron nest marsh binoculars",
          "http://portal.example/",
          "http://atlas" + i + ".example/");
      crawl.page(
          "http://cook" + i + ".example/",
          "Soup",
          "soup onion ladle broth",
          "http://portal.example/");
    }
    out = TEMP.newFolder();
    Run.ok("run", crawl.writeTo(TEMP.newFile()), "-o", out);
    topic = OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(TopicOutput.TYPE);
  }

  private static Set<Set<String>> members(File folder) throws IOException {
    return Set.copyOf(
        Outputs.table(folder, "communities.tsv").stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("community"),
                    Collectors.mapping(
                        row -> row.get("page").replaceAll("http://|\\.example/?", ""),
                        Collectors.toSet())))
            .values());
  }

  @Test
  public void textGroupsTheSitesAndLeavesFollowAtEitherLevel() throws IOException {
    File bySite = TEMP.newFolder();
    Run.ok("run", out, "-o", bySite, "--level", "site", "--partitions", 2, "--max-iterations", 2);
    for (File folder : List.of(out, bySite)) {
      assertEquals(
          Set.of(
              Set.of("birder0", "birder1", "birder2", "atlas0", "atlas1", "atlas2"),
              Set.of("cook0", "cook1", "cook2")),
          members(folder));
    }
    assertTrue(
        Outputs.summary(out)
            .path("communities")
            .findValuesAsText("label")
            .contains("soup, onion, ladle, broth"));
  }

  @Test
  public void linksAloneLeaveTheWordsOut() throws IOException {
    File folder = TEMP.newFolder();
    Run.ok("run", out, "-o", folder, "--evidence", "links");
    assertEquals(
        Set.of("1.0"),
        Set.copyOf(Outputs.summary(folder).path("communities").findValuesAsText("link_share")));
  }

  @Test
  public void explainSaysWhyASiteIsInItsCommunityOrInNone() {
    assertTrue(Run.ok("explain", out, "cook1.example").out().contains("both write of soup, onion"));
    assertTrue(
        Run.ok("explain", out, "atlas1.example")
            .out()
            .contains("citers are in this community: birder1.example"));
    assertTrue(
        Run.ok("explain", out, "portal.example").out().contains("citers are in no one community"));
    assertTrue(Run.ok("explain", out, "hermit.example").out().contains("no other site is like it"));
  }

  private static WordProfileJob.Parameters profiling() {
    return new WordProfileJob.Parameters(topic.storedPages(), topic.survey(), topic.nodeMapping());
  }

  @Test
  public void pageWordsMapperSendsEachPagesStemsAndSpellings() throws IOException {
    WordProfile page =
        Tasks.records(
                Tasks.mapBlock(new WordProfileJob.PageWordsMapper(), 0, profiling(), SCHEMAS),
                WordProfile.class)
            .stream()
            .filter(found -> found.getName().contains("birder0"))
            .findFirst()
            .orElseThrow();
    assertEquals(
        List.of("heron", "herons"), List.of(page.getStems().get(0), page.getWords().get(0)));
    assertTrue(page.getWeights().get(0) > page.getWeights().get(1));
  }

  @Test
  public void siteWordsReducerWeighsTheTopPageMost() throws IOException {
    var output =
        Tasks.reducer(new WordProfileJob.SiteWordsReducer(), profiling(), SCHEMAS)
            .withInput(
                new Text("a.example"),
                Tasks.values(
                    new WordProfile(
                        "http://a.example/x/y", 1.0, List.of("tax"), List.of("tax"), List.of(1f)),
                    new WordProfile(
                        "http://a.example/", 1.0, List.of("owl"), List.of("owls"), List.of(1f))))
            .run();
    WordProfile site = Tasks.records(output, WordProfile.class).get(0);
    assertEquals(List.of("owls", "tax"), site.getWords());
    assertEquals(Math.sqrt(2), site.getWeights().get(0) / site.getWeights().get(1), 1e-6);
  }

  @Test
  public void siteFlowMapperLeavesTooFewSitesToThePages() throws IOException {
    RankOutput ranking =
        OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(RankOutput.TYPE);
    var parameters =
        new SiteFlowJob.Parameters(
            topic.graph(),
            ranking,
            topic.nodeMapping(),
            Furniture.DISCOUNT,
            SiteFlowJob.Unit.AUTO,
            0.1,
            null,
            topic.survey(),
            SiteFlowJob.Evidence.ALL,
            EvidenceModel.DEFAULT);
    assertEquals(
        List.of(), Tasks.mapBlock(new SiteFlowJob.SiteFlowMapper(), 0, parameters, SCHEMAS));
  }

  @Test
  public void chanceMapperJudgesTheGivenQ() throws IOException {
    for (double q : new double[] {0.1, 0.99}) {
      var output =
          Tasks.mapBlock(
              new ChanceJob.ChanceMapper(),
              0,
              new ChanceJob.Parameters(topic.graph(), q, false),
              SCHEMAS);
      assertEquals(q > 0.5, Tasks.records(output, ChanceVerdict.class).get(0).getStronger());
    }
  }
}
