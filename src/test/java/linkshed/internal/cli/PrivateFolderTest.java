package linkshed.internal.cli;

import static org.junit.Assert.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.Launch;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterRun;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * A secured cluster's rules, in a process of its own: a pool's threads differ only from three cores
 * up.
 */
public class PrivateFolderTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void tasksReadAsTheJobsUserAndWithATokenForEachNameService() throws Exception {
    File realm = temp.newFile();
    Files.writeString(
        realm.toPath(), "[libdefaults]\ndefault_realm = TEST.INVALID\ndns_lookup_kdc = false\n");
    Launch launch =
        Launch.ok(
            Launch.command(
                Launch.JAVA,
                Launch.QUICK_JVM,
                "-XX:ActiveProcessorCount=4",
                "-Djava.security.krb5.conf=" + realm,
                "-cp",
                System.getProperty("java.class.path"),
                PrivateFolderTest.class.getName(),
                OtterRun.crawl(temp),
                temp.newFolder(),
                Graphs.edgeList(temp, "a b", "b c")));
    assertTrue(launch.out(), launch.out().contains("Best authorities"));
  }

  /** Takes a crawl, a folder and an edge list. Nobody logs in, so no key server is ever asked. */
  public static void main(String[] args) throws Exception {
    Configuration conf = Tasks.conf();
    UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser("yarn"));
    // The pool's threads start now, as the process's user.
    IntStream.range(0, 1000).parallel().sum();
    OwnedFileSystem.drivenBy(Thread.currentThread());
    String lender = "owned://lender" + args[1] + "/graph";
    String results = "owned://results" + args[1];
    PrivilegedExceptionAction<String> commands =
        () -> {
          String summary =
              run("run", "owned://crawls" + args[0], "--query", "otter", "-o", results + "/otter");
          run(
              "run",
              "owned://crawls" + args[0],
              "--query",
              "otter",
              "-o",
              results + "/driver",
              "--driver-limit=64");
          // With security on, a shuffle needs Hadoop's native library. These jobs have none.
          conf.set("hadoop.security.authentication", "kerberos");
          UserGroupInformation.setConfiguration(conf);
          run("ingest", "owned://crawls" + args[2], "-o", lender);
          run("ingest", lender, "-o", results + "/borrower");
          run("pagerank", results + "/borrower");
          return summary;
        };
    System.out.print(UserGroupInformation.createRemoteUser(OwnedFileSystem.OWNER).doAs(commands));
  }

  private static String run(String... words) {
    List<String> command = new ArrayList<>(List.of(words));
    if (!command.contains("--driver-limit=64")) {
      command.add("--driver-limit=0");
    }
    command.add("-Dfs.owned.impl=" + OwnedFileSystem.class.getName());
    command.add("-Dyarn.resourcemanager.principal=yarn");
    command.add("-Dyarn.resourcemanager.address=localhost:0");
    return Run.ok(command.toArray()).out();
  }
}
