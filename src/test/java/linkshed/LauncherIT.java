package linkshed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.testing.Launch;
import linkshed.internal.testing.OddFolder;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The launcher with a real Java, installed in a folder whose name needs quoting. */
public class LauncherIT {
  /** A class path has no way to escape a colon. */
  private static final String ODD_NAME = OddFolder.NAME.replace(":", "");

  private static final String FROM_ARCHIVE = "Linkshed source: shared objects file";

  @ClassRule public static final TemporaryFolder TEMP = OddFolder.forInstalls();
  private static File oddHome;

  /** Java archives only some classes from a folder whose name has to be escaped in a URL. */
  private static File plainHome;

  @BeforeClass
  public static void installTwice() throws Exception {
    oddHome = install(ODD_NAME);
    plainHome = install("plain");
    Launch.ok(launcher(oddHome, "--version"));
    // The archive must serve later calls, though the first had options that would not fit them.
    ProcessBuilder first = launcher(plainHome, "--version");
    first.environment().put("JAVA_TOOL_OPTIONS", "-XX:-UseCompressedOops");
    Launch.ok(first);
  }

  @Test
  public void accentsSurviveALocaleThatIsNotInstalled() throws Exception {
    File crawl = new File(TEMP.newFolder(), "données.warc");
    Files.copy(Path.of("sample-input/jaguar.warc"), crawl.toPath());
    File out = TEMP.newFolder();
    String query = "jaguar café";
    for (String setting :
        List.of("LANG=xx_XX.UTF-8", "LC_ALL=xx_XX.UTF-8", "LC_CTYPE=UTF-8", "LANG=C")) {
      ProcessBuilder run = launcher(plainHome, "run", crawl, "--query", query, "-o", out);
      run.environment().keySet().removeIf(name -> name.matches("LANG|LC_.*"));
      run.command().addAll(0, List.of("env", setting));
      String answer = assertNoWarning(Launch.ok(run)).out();
      assertTrue(setting + ": " + answer, answer.contains(query));
    }
  }

  @Test
  public void theUsersCollectorIsUsedWithTheArchive() throws Exception {
    for (String variable : List.of("LINKSHED_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")) {
      ProcessBuilder call = launcher(plainHome, "--version");
      call.environment().put("LINKSHED_OPTS", "-Xlog:gc,class+load");
      call.environment().merge(variable, " -XX:+UseG1GC", String::concat);
      String log = Launch.ok(call).out();
      assertTrue(variable, log.contains("Using G1") && log.contains(FROM_ARCHIVE));
    }
  }

  @Test
  public void theArchiveIsUsedWhateverOptionsTheFirstCallHad() throws Exception {
    ProcessBuilder call = launcher(plainHome, "--version");
    call.environment().put("LINKSHED_OPTS", "-Xlog:gc,class+load");
    String log = Launch.ok(call).out();
    assertTrue(log.contains("Using Parallel") && log.contains(FROM_ARCHIVE));
  }

  @Test
  public void aRecentJavaPrintsNoWarningAndGetsItsOwnArchive() throws Exception {
    Optional<Path> jdk = java24OrLater();
    assumeTrue("no Java 24 or later in /usr/lib/jvm", jdk.isPresent());
    ProcessBuilder run =
        launcher(plainHome, "run", "sample-input", "--query", "jaguar", "-o", TEMP.newFolder());
    run.environment().put("JAVA_HOME", jdk.get().toString());
    run.environment().put("LINKSHED_OPTS", "-Xlog:class+load");
    assertTrue(assertNoWarning(Launch.ok(run)).out().contains(FROM_ARCHIVE));
  }

  @Test
  public void theInstallAndTemporaryFoldersMayHaveAnyName() throws Exception {
    ProcessBuilder run =
        launcher(oddHome, "run", "sample-input", "--query", "jaguar", "-o", TEMP.newFolder());
    run.environment().put("TMPDIR", oddHome.toString());
    assertTrue(assertNoWarning(Launch.ok(run)).out().contains("3 communities"));
    assertEquals(
        "the jar, Hadoop's jars and one archive", 3, new File(oddHome, "lib").list().length);
  }

  @Test
  public void anInstallFolderWithAColonGetsAdvice() throws Exception {
    File home = TEMP.newFolder("12:30");
    Launch.ok(Launch.command("cp", "linkshed", home));
    assertTrue(Launch.of(launcher(home, "--version")).err().contains("has a colon"));
  }

  /** The step of the build that turns paths into URLs. A whole build would take a minute. */
  @Test
  public void theSchemasCompileInAFolderOfAnyName() throws Exception {
    File checkout = TEMP.newFolder(ODD_NAME, "checkout");
    Launch.ok(Launch.command("cp", "pom.xml", checkout));
    Launch.ok(
        Launch.command(
            "cp", "-R", "src/main/avro", TEMP.newFolder(ODD_NAME, "checkout", "src", "main")));
    Launch build =
        Launch.of(
            Launch.command("mvn", "-B", "-q", "-Dquick", "generate-sources").directory(checkout));
    assertEquals(build.out(), 0, build.exit());
  }

  private static File install(String name) throws Exception {
    File home = TEMP.newFolder(name);
    File lib = TEMP.newFolder(name, "lib");
    Launch.ok(Launch.command("cp", "-R", "linkshed", "sample-input", home));
    Launch.ok(Launch.command("cp", "-R", "target/linkshed.jar", "target/hadoop", lib));
    return home;
  }

  private static ProcessBuilder launcher(File home, Object... arguments) {
    List<String> words = new ArrayList<>(List.of(home + "/linkshed"));
    Stream.of(arguments).forEach(argument -> words.add(argument.toString()));
    ProcessBuilder call = Launch.command().command(words);
    call.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return call;
  }

  private static Launch assertNoWarning(Launch launch) {
    assertFalse(launch.err(), launch.err().matches("(?s).*(WARNING|VM warning|locale).*"));
    return launch;
  }

  private static Optional<Path> java24OrLater() throws IOException {
    File[] jdks = new File("/usr/lib/jvm").listFiles();
    for (File jdk : jdks == null ? new File[0] : jdks) {
      Path release = jdk.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(2[4-9]|[3-9]\\d).*")) {
        return Optional.of(jdk.toPath());
      }
    }
    return Optional.empty();
  }
}
