package linkshed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import linkshed.internal.testing.Launch;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The built jar and the release archive, as a user runs them. */
public class JarIT {
  private static final List<String> TABLES =
      List.of("inputs.tsv", "pagerank.tsv", "scores.tsv", "communities.tsv", "summary.json");

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Rule public final TemporaryFolder installs = OddFolder.forInstalls();

  @Test
  public void theStageScriptAndSearchRunUnderRunJarWithOnlyHadoop() throws Exception {
    File hadoop = temp.newFile();
    Files.writeString(
        hadoop.toPath(),
        "#!/bin/sh\nshift\nexec '"
            + Launch.JAVA
            + "' "
            + Launch.QUICK_JVM
            + " -cp 'target/hadoop/*' org.apache.hadoop.util.RunJar \"$@\"\n");
    assertTrue(hadoop.setExecutable(true));
    File staged = temp.newFolder();
    ProcessBuilder script =
        Launch.command(
            "workflows/stage-by-stage.sh",
            "sample-input",
            "jaguar",
            staged,
            "-conf",
            "workflows/ph-maxflow.xml");
    script.environment().put("HADOOP", hadoop.toString());
    assertFalse(Launch.ok(script).err().contains("INFO"));

    File whole = temp.newFolder();
    Run.ok(
        "run",
        "sample-input",
        "--query",
        "jaguar",
        "-o",
        whole,
        "-conf",
        "workflows/ph-maxflow.xml");
    assertSameTables(whole, staged);

    Launch.ok(Launch.command(hadoop, "jar", "target/linkshed.jar", "index", staged));
    assertTrue(
        Launch.ok(
                Launch.command(hadoop, "jar", "target/linkshed.jar", "search", staged, "rosettes"))
            .out()
            .contains("/rosettes-and-black-coats"));
  }

  /** The jar holds only part of ICU, and other tests see all of it. */
  @Test
  public void theJarHasTheDictionariesAndStemmers() throws Exception {
    File crawl =
        new TitledCrawl()
            .page("http://th.example/", "", "เด็กไปโรงเรียนทุกวัน", "http://km.example/")
            .page("http://km.example/", "", "ក្មេងទៅសាលារាល់ថ្ងៃ")
            .page("http://lo.example/", "", "ເດັກໄປໂຮງຮຽນທຸກມື້")
            .page("http://my.example/", "", "ကလေးများကျောင်းသို့သွားသည်")
            .page("http://pl.example/", "", "Po wyborach w Łodzi zmienił się prezydent miasta.")
            .writeTo(temp.newFile());
    File out = temp.newFolder();
    Run.ok("ingest", crawl, "-o", out);
    Launch.ok(Launch.command("./linkshed", "index", out));
    String hits =
        Launch.ok(
                Launch.command(
                    "./linkshed", "search", out, "โรงเรียน OR សាលា OR ໂຮງຮຽນ OR ကျောင်း OR wybory"))
            .out();
    assertTrue(hits, hits.startsWith("5 pages match"));
  }

  @Test
  public void theReleaseArchiveRunsTheSampleThroughALink() throws Exception {
    File archive = new File("target").listFiles((folder, name) -> name.endsWith(".tar.gz"))[0];
    File home = installs.newFolder("an install");
    Launch.ok(Launch.command("tar", "-xzf", archive, "-C", home, "--strip-components=1"));
    java.nio.file.Path link =
        Files.createSymbolicLink(
            temp.newFolder("bin").toPath().resolve("linkshed"), home.toPath().resolve("linkshed"));
    assertTrue(Launch.ok(Launch.command(link, "--version")).out().matches("linkshed \\d.*\\n"));
    Launch run =
        Launch.ok(
            Launch.command(
                    link, "run", new File(home, "sample-input"), "--query", "jaguar", "-o", "out")
                .directory(temp.getRoot()));
    assertTrue(run.out(), run.out().contains("out/report.html"));
    assertTrue(run.err(), run.err().lines().allMatch(line -> line.matches("[a-z]+ {2,}\\S.*")));
  }

  @Test
  public void anOldJavaGetsAdvice() throws Exception {
    try (JarFile jar = new JarFile("target/linkshed.jar")) {
      String main = jar.getManifest().getMainAttributes().getValue("Main-Class");
      byte[] head =
          jar.getInputStream(jar.getEntry(main.replace('.', '/') + ".class")).readNBytes(8);
      assertEquals("the class file version of Java 8", 52, head[7]);
    }
    File home = temp.newFolder();
    File java = new File(home, "bin/java");
    assertTrue(java.getParentFile().mkdir() && java.createNewFile() && java.setExecutable(true));
    Files.writeString(new File(home, "release").toPath(), "JAVA_VERSION=\"11.0.2\"\n");
    ProcessBuilder launcher = Launch.command("./linkshed", "--version");
    launcher.environment().put("JAVA_HOME", home.toString());
    assertTrue(Launch.of(launcher).err().contains("older than Java 17"));
  }

  @Test
  public void aKilledRunResumesToTheSameBytes() throws Exception {
    File straight = temp.newFolder();
    Launch.ok(chained(straight));
    File killed = new File(temp.getRoot(), "killed");
    for (String moment :
        List.of("_work", "number", "iteration-2", "pagerank", "step-3", "rank", "communities")) {
      Process process =
          chained(killed).redirectErrorStream(true).redirectOutput(temp.newFile()).start();
      while (process.isAlive() && !holds(killed, moment, 3)) {
        Thread.sleep(5);
      }
      assertEquals("killed at " + moment, 128 + 9, process.destroyForcibly().waitFor());
    }
    assertTrue(Launch.ok(chained(killed)).err().contains("rank         up to date"));
    assertSameTables(straight, killed);
    assertEquals(List.of("lock"), List.of(new File(killed, "_work").list()));
  }

  private static ProcessBuilder chained(File out) {
    return Launch.command(
        "./linkshed",
        "run",
        "sample-input",
        "--query",
        "jaguar",
        "-o",
        out,
        "--partitions",
        2,
        "--max-iterations",
        3);
  }

  private static boolean holds(File folder, String name, int depth) {
    File[] entries = depth == 0 ? null : folder.listFiles();
    return entries != null
        && Arrays.stream(entries)
            .anyMatch(entry -> entry.getName().equals(name) || holds(entry, name, depth - 1));
  }

  private static void assertSameTables(File expected, File actual) throws IOException {
    for (String table : TABLES) {
      assertEquals(
          table,
          Files.readString(new File(expected, table).toPath()),
          Files.readString(new File(actual, table).toPath()));
    }
  }
}
