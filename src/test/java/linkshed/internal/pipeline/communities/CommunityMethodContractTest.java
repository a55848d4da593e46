package linkshed.internal.pipeline.communities;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** What every community method must do. */
@RunWith(Parameterized.class)
public class CommunityMethodContractTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static File oneBlock;
  private static File threeBlocks;
  private static File seeds;

  @Parameterized.Parameter(0)
  public String name;

  @Parameterized.Parameter(1)
  public CommunityMethod method;

  @Parameterized.Parameters(name = "{0}")
  public static List<Object[]> methods() {
    return CommunityMethods.ALL.stream()
        .map(method -> new Object[] {method.name(), method})
        .toList();
  }

  @BeforeClass
  public static void rank() throws IOException {
    File links = Fixtures.write(TEMP, Fixtures.ring());
    seeds = Fixtures.write(TEMP, "s\nb4\n");
    oneBlock = TEMP.newFolder();
    threeBlocks = TEMP.newFolder();
    Run.ok("run", links, "-o", oneBlock, "--communities", "none");
    Run.ok(
        "run",
        links,
        "-o",
        threeBlocks,
        "--communities",
        "none",
        "--partitions",
        3,
        "--max-iterations",
        1);
  }

  @Test
  public void itsNameAndOptionsAreInTheHelp() {
    String help = Run.ok("communities", "--help").out();
    assertTrue(help, help.contains(name));
    method.options().forEach(option -> assertTrue(help, help.contains("--" + option.name())));
    assertEquals(
        1, CommunityMethods.ALL.stream().filter(other -> other.name().equals(name)).count());
  }

  @Test
  public void itsCommunitiesAreWellFormedAndTheSameInAnyNumberOfBlocks() throws IOException {
    List<Community> found = find(oneBlock);
    assertEquals(method.equals(CommunityMethods.NONE), found.isEmpty());
    for (int place = 0; place < found.size(); place++) {
      List<Member> members = found.get(place).getMembers();
      assertEquals(place + 1, found.get(place).getId());
      assertEquals(members.size(), members.stream().map(Member::getPage).distinct().count());
      assertEquals(method.usesSeeds(), members.stream().anyMatch(Member::getSeed));
    }
    assertEquals(found, find(threeBlocks));
  }

  private List<Community> find(File out) throws IOException {
    Run.ok("communities", out, "--communities", name, "--seed-file", seeds);
    CommunitiesOutput output =
        OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(CommunitiesOutput.TYPE);
    List<Community> found = new ArrayList<>(output.communities().readAll());
    found.sort(Comparator.comparing(Community::getId));
    assertEquals(found.size(), (long) output.facts().get(CommunitiesOutput.COUNT));
    assertEquals(
        method.ranksByCohesion(), output.facts().get(CommunitiesOutput.RANKED_BY_COHESION));
    return found;
  }
}
