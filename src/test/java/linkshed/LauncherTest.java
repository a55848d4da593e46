package linkshed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import linkshed.internal.testing.Launch;
import linkshed.internal.testing.OddFolder;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The launcher's choice of JVM options, seen through a Java that prints its arguments. */
public class LauncherTest {
  private static final String QUICK = "-XX:TieredStopAtLevel=1";
  private static final String SMALL_YOUNG = "-Xmn256m";

  @Rule public final TemporaryFolder temp = OddFolder.forInstalls();

  @Before
  public void install() throws IOException {
    Files.copy(
        new File("linkshed").toPath(),
        new File(temp.getRoot(), "linkshed").toPath(),
        StandardCopyOption.COPY_ATTRIBUTES);
    File java = new File(temp.newFolder("bin"), "java");
    Files.writeString(java.toPath(), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertTrue(java.setExecutable(true));
    temp.newFile("small.tsv");
    for (String folder : List.of("borrower/index", "borrower/ingest", "plain/ingest")) {
      temp.newFolder(folder.split("/", -1));
      temp.newFile(folder + "/_stage.json");
    }
    for (String folder : List.of("borrower", "plain")) {
      Files.writeString(
          temp.getRoot().toPath().resolve(folder + "/ingest/_stage.json"),
          "{\"borrowed_from\": \"x\"}");
    }
  }

  private List<String> options(String given, String call) throws Exception {
    ProcessBuilder launcher =
        Launch.command((Object[]) ("./linkshed " + call).split(" ")).directory(temp.getRoot());
    launcher.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    launcher.environment().put("JAVA_HOME", temp.getRoot().toString());
    launcher.environment().put("LINKSHED_OPTS", given);
    return Launch.ok(launcher).out().lines().filter(List.of(QUICK, SMALL_YOUNG)::contains).toList();
  }

  @Test
  public void smallInputsAndQuestionsToAnIndexAreShort() throws Exception {
    for (String call :
        List.of(
            "run small.tsv -o out",
            "run borrower --query otters -o out",
            "search borrower otters",
            "links borrower a.example")) {
      assertEquals(call, List.of(QUICK, SMALL_YOUNG), options("", call));
    }
  }

  @Test
  public void workOnAWholeCrawlIsNot() throws Exception {
    byte[] incompressible = new byte[65 << 20];
    new Random(1).nextBytes(incompressible);
    Files.write(temp.newFile("large.tsv").toPath(), incompressible);
    for (String call :
        List.of(
            "run borrower -o out",
            "run plain --query otters -o out",
            "run borrower --query otters --level host -o out",
            "run small.tsv --communities cric -o out",
            "centrality small.tsv",
            "run large.tsv -o out",
            "run crawl-[0-9].warc -o out",
            "serve borrower")) {
      assertFalse(call, options("", call).contains(QUICK));
    }
  }

  @Test
  public void theUsersOwnHeapSettingsStand() throws Exception {
    assertEquals(List.of(QUICK), options("-Xmx200m", "run small.tsv -o out"));
  }
}
