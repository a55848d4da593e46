package linkshed.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.testing.Launch;
import linkshed.internal.testing.Run;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.util.Apps;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;

/** The shaded jar under RunJar, on YARN and HDFS. */
@RunWith(SideBySide.class)
public class YarnTrial {
  private static final String TOPIC =
      "run @/out -o @/out --query jaguar --partitions 2 --max-iterations 1";

  /**
   * Each is run here and on the cluster, and must print the same and write the same tables. To
   * cover a new command, add a line. {@code @} is a folder that holds the sample as {@code crawl}.
   */
  private static final List<Step> STEPS =
      List.of(
          new Step(Mode.NO_HISTORY_SERVER, "ingest @/crawl -o @/out --partitions 2"),
          new Step(Mode.FAILING_CONTAINERS, "pagerank @/out --max-iterations 1"),
          new Step(Mode.SMALL_JOBS_IN_DRIVER, TOPIC + " --centrality --max-distance 1"),
          new Step(Mode.ONE_CONTAINER, "search @/out rosettes"),
          new Step(Mode.ONE_CONTAINER, "links @/out wildcat-trust.example"));

  /** On a planted graph that is large enough for flow to search it by parts. */
  private static final List<Step> SURVEYS =
      Stream.of(
              "run @/input -o @/out --partitions 2 --max-iterations 1",
              "communities @/out --communities leiden",
              "communities @/out --communities flow --seed-file @/seeds.txt --rounds 2",
              "links @/out 0")
          .map(command -> new Step(Mode.ONE_CONTAINER, command))
          .toList();

  private static final Step TIMELINE =
      new Step(
          Mode.ONE_CONTAINER,
          "timeline @/hobby-links.csv --from 2001 --to 2002 --persistence 1 -o @/years");

  private record Step(Mode mode, String command) {
    List<String> words(Object root) {
      return Stream.of(command.split(" ")).map(word -> word.replace("@", root.toString())).toList();
    }
  }

  private enum Mode {
    /** All of a job's tasks run in its application master, which is by far the quickest. */
    ONE_CONTAINER,
    SMALL_JOBS_IN_DRIVER("--driver-limit=64"),
    NO_HISTORY_SERVER("-Dmapreduce.jobhistory.address="),
    /**
     * A container for each attempt, first attempts that fail, and Hadoop's default poll interval.
     */
    FAILING_CONTAINERS(
        "-Dmapreduce.job.ubertask.enable=false",
        "-Dmapreduce.client.completion.pollinterval=5000",
        "-Dmapreduce.outputcommitter.factory.class=" + FirstAttemptsFail.class.getName());

    private final List<String> settings;

    Mode(String... settings) {
      this.settings = List.of(settings);
    }

    List<String> and(List<String> words) {
      return Stream.concat(words.stream(), settings.stream()).toList();
    }
  }

  private static final Pattern SUBMITTED = Pattern.compile("(job_\\d+_\\d+), http://\\S+");

  @ClassRule public static final MiniCluster CLUSTER = new MiniCluster();
  @Rule public final TemporaryFolder temp = new TemporaryFolder();

  @BeforeClass
  public static void loadTheSample() throws Exception {
    CLUSTER.hdfs().copyFromLocalFile(new Path("sample-input"), new Path("/trial/crawl"));
    CLUSTER
        .hdfs()
        .copyFromLocalFile(
            new Path("workflows/hobby-links.csv"), new Path("/dated/hobby-links.csv"));
    Launch generated =
        CLUSTER.runAndArchiveClasses(List.of("generate", "-o", "/generated", "--nodes", "200"));
    assertEquals(generated.err(), 0, generated.exit());
  }

  @Test
  public void theClusterGetsTheLocalResults() throws Exception {
    compare(STEPS, new Path("/trial"));
    String failed =
        Arrays.toString(FileUtil.stat2Paths(CLUSTER.hdfs().listStatus(new Path("/failed"))));
    assertTrue(failed, failed.contains("_m_") && failed.contains("_r_"));
  }

  @Test
  public void periodsShareTheirJobsOnTheClusterToo() throws Exception {
    compare(List.of(TIMELINE), new Path("/dated"));
  }

  @Test
  public void aGraphInSeveralBlocksGetsTheLocalCommunities() throws Exception {
    assumeTrue("its many jobs need -Dsteps=all", "all".equals(System.getProperty("steps")));
    Launch.ok(CLUSTER.hadoopJar(List.of("generate", "-o", "/planted", "--nodes", "4000")));
    compare(SURVEYS, new Path("/planted"));
  }

  private void compare(List<Step> steps, Path folder) throws Exception {
    File local = new File(temp.getRoot(), "trial");
    FileSystem hdfs = CLUSTER.hdfs();
    Path root = hdfs.makeQualified(folder);
    FileUtil.copy(hdfs, root, local, false, hdfs.getConf());
    for (Step step : steps) {
      long start = System.nanoTime();
      Run expected = Run.ok(step.words(local).toArray());
      Launch actual = Launch.ok(CLUSTER.hadoopJar(step.mode.and(step.words(root))));
      System.out.printf(
          "%s: %d jobs, %d s%n",
          step.command,
          SUBMITTED.matcher(actual.err()).results().count(),
          (System.nanoTime() - start) / 1_000_000_000);
      assertEquals(
          step.command,
          expected.out().replace(local.toString(), "@"),
          actual
              .out()
              .replace(root.toString(), "@")
              .replaceAll("Copy (\\S+) to your own computer, and open it", "Open $1"));
      assertSameTables(step, local, root);
    }
  }

  private static void assertSameTables(Step step, File local, Path root) throws IOException {
    for (File folder : local.listFiles(file -> new File(file, "manifest.json").exists())) {
      for (String name : folder.list((parent, file) -> file.matches(".*\\.(tsv|gexf)"))) {
        try (InputStream in = CLUSTER.hdfs().open(new Path(root, folder.getName() + "/" + name))) {
          assertEquals(
              step.command + ": " + name,
              Files.readString(new File(folder, name).toPath()).replace(local.toString(), "@"),
              new String(in.readAllBytes(), UTF_8).replace(root.toString(), "@"));
        }
      }
    }
  }

  @Test
  public void aTasksRefusalReachesTheUser() throws Exception {
    Launch refused = Launch.of(CLUSTER.hadoopJar(strictIngest("/refused")));
    assertEquals(refused.err(), 2, refused.exit());
    assertTrue(
        refused.err(),
        SUBMITTED.matcher(refused.err()).find() && refused.err().contains("cut.warc"));
  }

  /** Hadoop's client then reports every job that has ended as a success. */
  @Test
  public void aFailedJobFailsWithoutAHistoryServerToo() throws Exception {
    List<String> words = new ArrayList<>(strictIngest("/failing"));
    // Stands for a driver that cannot reach the job's master before it ends.
    words.add("-Dmapreduce.job.am-access-disabled=true");
    Launch failed = Launch.of(CLUSTER.hadoopJar(Mode.NO_HISTORY_SERVER.and(words)));
    assertEquals(failed.err(), 1, failed.exit());
    assertTrue(failed.err(), failed.err().contains("yarn logs -applicationId"));
  }

  private static List<String> strictIngest(String output) throws IOException {
    byte[] sample = Files.readAllBytes(Paths.get("sample-input/jaguar.warc"));
    try (OutputStream out = CLUSTER.hdfs().create(new Path(output + "-cut.warc"))) {
      out.write(sample, 0, sample.length - 100);
    }
    return List.of("ingest", output + "-cut.warc", "--strict", "-o", output);
  }

  @Test(timeout = 600_000)
  public void ctrlCKillsTheJobAndFreesTheFolder() throws Exception {
    ProcessBuilder command = CLUSTER.hadoopJar(List.of("ingest", "/trial/crawl", "-o", "/stopped"));
    // A process that is started in the background inherits a deaf ear for this signal.
    command.command(
        Stream.concat(Stream.of("env", "--default-signal=INT"), command.command().stream())
            .toList());
    Process driver = command.start();
    try (BufferedReader err = driver.errorReader()) {
      Matcher job =
          err.lines().map(SUBMITTED::matcher).filter(Matcher::find).findFirst().orElseThrow();
      Launch.ok(Launch.command("sh", "-c", "kill -INT " + driver.pid()));
      String rest = err.lines().collect(Collectors.joining("\n"));
      assertTrue(rest, driver.waitFor() != 0 && rest.contains("killed " + job.group(1)));
      while (!Apps.isApplicationFinalState(CLUSTER.stateOf(job.group(1)))) {
        Thread.sleep(100);
      }
      assertEquals(YarnApplicationState.KILLED, CLUSTER.stateOf(job.group(1)));
      assertFalse(CLUSTER.hdfs().exists(new Path("/stopped/_work/lock")));
    } finally {
      driver.destroyForcibly();
    }
  }
}
