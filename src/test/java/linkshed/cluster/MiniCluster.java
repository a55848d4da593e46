package linkshed.cluster;

import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import linkshed.internal.engine.job.DriverJob;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.testing.Launch;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.junit.rules.ExternalResource;
import org.junit.rules.TemporaryFolder;

/**
 * HDFS and YARN in this process, and {@code hadoop jar} against them. Each job starts a JVM, so all
 * is tuned for that.
 */
final class MiniCluster extends ExternalResource {
  private static final Pattern NOT_HADOOP =
      Pattern.compile(
          "classes$|linkshed.jar|picocli|fastutil|jwarc|jsoup|urlcanon|brotli|lucene|crawler-commons|chardet|cwts|avro-mapred|selenium|jgrapht|archunit|mrunit|awssdk|hadoop-aws|analyticsaccelerator");
  private static final List<String> QUICK_JVM =
      List.of(
          Launch.QUICK_JVM,
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-Xms200m",
          "-Xmx600m",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote");
  private static final String MASTER_OPTIONS = "yarn.app.mapreduce.am.command-opts";

  private final TemporaryFolder temp = new TemporaryFolder();
  private MiniDFSCluster dfs;
  private MiniMRYarnCluster yarn;
  private File settings;
  private File classList;
  private File archive;
  private String hadoop;
  private String faults;

  @Override
  protected void before() throws IOException {
    for (NetworkInterface card : Collections.list(NetworkInterface.getNetworkInterfaces())) {
      assertTrue("needs a network namespace with only loopback", card.isLoopback());
    }
    temp.create();
    HadoopLog.capture(false);
    HadoopLog.writeTo(new File("target/cluster.log"));
    classList = new File(temp.getRoot(), "classes.txt");
    archive = new File(temp.getRoot(), "classes.jsa");
    hadoop = linkHadoop() + "/*";
    faults = copyFaults().toString();
    Configuration conf = quickSettings();
    dfs = new MiniDFSCluster.Builder(conf, temp.newFolder()).build();
    yarn = new MiniMRYarnCluster("linkshed");
    conf.set("fs.defaultFS", dfs.getURI().toString());
    conf.set("yarn.app.mapreduce.am.staging-dir", "/staging");
    yarn.init(conf);
    yarn.start();
    // Tasks run in the application master's container, unless a command turns this off.
    yarn.getConfig().setBoolean("mapreduce.job.ubertask.enable", true);
    yarn.getConfig().setInt("mapreduce.job.ubertask.maxreduces", 9);
    // The sample is so small that the driver would run nearly all of its jobs.
    yarn.getConfig().setInt(DriverJob.LIMIT.property(), 0);
    settings = temp.newFile("cluster.xml");
    try (OutputStream out = Files.newOutputStream(settings.toPath())) {
      yarn.getConfig().writeXml(out);
    }
  }

  private Configuration quickSettings() {
    Configuration conf = new Configuration();
    conf.setInt("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", 50);
    conf.setInt("yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", 100);
    conf.setInt("yarn.client.application-client-protocol.poll-interval-ms", 20);
    conf.setInt("mapreduce.client.completion.pollinterval", 200);
    conf.setInt("mapreduce.task.io.sort.mb", 4);
    conf.setInt("yarn.minicluster.yarn.nodemanager.resource.memory-mb", 16_384);
    conf.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    conf.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    conf.setBoolean("yarn.nodemanager.container-monitor.enabled", false);
    conf.setInt("dfs.replication", 1);
    conf.setInt("mapreduce.client.submit.file.replication", 1);
    conf.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 20);

    for (String jvm :
        List.of(MASTER_OPTIONS, "mapreduce.map.java.opts", "mapreduce.reduce.java.opts")) {
      conf.set(jvm, containerOptions("-XX:SharedArchiveFile=" + archive));
    }
    return conf;
  }

  /** A class-data archive serves only a class path that starts with its own. */
  private String containerOptions(String archiving) {
    return String.join(" ", QUICK_JVM) + " " + archiving + " -cp " + hadoop + ":$CLASSPATH";
  }

  private File linkHadoop() throws IOException {
    File folder = temp.newFolder();
    for (String entry : System.getProperty("java.class.path").split(":")) {
      if (entry.endsWith(".jar") && !NOT_HADOOP.matcher(entry).find()) {
        File link = new File(folder, folder.list().length + "-" + new File(entry).getName());
        Files.createSymbolicLink(link.toPath(), Paths.get(entry).toAbsolutePath());
      }
    }
    return folder;
  }

  private File copyFaults() throws IOException {
    File folder = temp.newFolder();
    for (Class<?> type : List.of(FirstAttemptsFail.class, FirstAttemptsFail.Committer.class)) {
      String name = type.getName().replace('.', '/') + ".class";
      Files.createDirectories(new File(folder, name).getParentFile().toPath());
      Files.copy(Paths.get("target/test-classes", name), new File(folder, name).toPath());
    }
    return folder;
  }

  /** Runs a command of one job, and archives the classes that it loads for all later JVMs. */
  Launch runAndArchiveClasses(List<String> words) throws IOException, InterruptedException {
    List<String> listing = new ArrayList<>(words);
    listing.add(
        "-D" + MASTER_OPTIONS + "=" + containerOptions("-XX:DumpLoadedClassList=" + classList));
    Launch launch = Launch.of(hadoopJar(listing));
    // The application master is still writing, so its last line may be cut.
    List<String> classes = Files.readAllLines(classList.toPath());
    File whole =
        Files.write(temp.newFile().toPath(), classes.subList(0, classes.size() - 1)).toFile();
    Launch.ok(
        Launch.command(
            Launch.JAVA,
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + whole,
            "-XX:SharedArchiveFile=" + archive,
            "-cp",
            hadoop));
    return launch;
  }

  /** The containers inherit this class path, so ours reaches them only in the job's jar. */
  ProcessBuilder hadoopJar(List<String> words) {
    List<Object> command = new ArrayList<>(List.of(Launch.JAVA));
    command.addAll(QUICK_JVM);
    command.addAll(
        List.of(
            "-XX:SharedArchiveFile=" + archive,
            "-cp",
            hadoop + ":" + faults,
            "org.apache.hadoop.util.RunJar",
            "target/linkshed.jar",
            "-conf",
            settings));
    command.addAll(words);
    return Launch.command(command.toArray());
  }

  FileSystem hdfs() throws IOException {
    return dfs.getFileSystem();
  }

  YarnApplicationState stateOf(String job) {
    return yarn.getResourceManager()
        .getRMContext()
        .getRMApps()
        .get(ApplicationId.fromString(job.replace("job_", "application_")))
        .createApplicationState();
  }

  @Override
  protected void after() {
    yarn.stop();
    dfs.shutdown();
    temp.delete();
  }
}
