package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Inputs whose names hold characters that mean something in a URI or a glob. */
public class InputNamesTest {
  private static final List<String> NAMES =
      List.of(
          "a b",
          "a#b",
          "100%",
          "a%20b",
          "a?b",
          "a+b",
          "a,b",
          "[ab]",
          "[a",
          "{a,b}",
          "{a",
          "12:00",
          "café",
          "${user.name}");

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  /** Writes an edge list whose one link starts at the given node. */
  private File write(String name, String source) throws IOException {
    File file = new File(folder.getRoot(), name);
    Files.createDirectories(file.toPath().getParent());
    Files.writeString(file.toPath(), source + "\ttarget\n");
    return file;
  }

  private File ingest(List<File> inputs) throws IOException {
    File out = folder.newFolder();
    Run.ok(Stream.concat(Stream.of("ingest", "-o", out), inputs.stream()).toArray());
    return out;
  }

  private static List<String> sources(File out) throws IOException {
    return Outputs.links(out).stream()
        .map(link -> link.substring(0, link.indexOf(' ')))
        .sorted()
        .toList();
  }

  @Test
  public void filesFoldersAndGlobsWorkUnderAnyName() throws IOException {
    // What the names would match if they were taken for globs.
    for (String decoy : List.of("a", "b", "axb")) {
      write("in/" + decoy + "/" + decoy + ".tsv", "decoy");
    }
    List<File> files = new ArrayList<>();
    for (String name : NAMES) {
      files.add(write("in/" + name + "/" + name + ".tsv", "n" + files.size()));
    }
    List<File> folders = files.stream().map(File::getParentFile).toList();
    List<File> globs = folders.stream().map(parent -> new File(parent, "*.tsv")).toList();
    for (List<File> inputs : List.of(files, folders, globs)) {
      File out = ingest(inputs);
      assertEquals(
          IntStream.range(0, NAMES.size()).mapToObj(i -> "n" + i).sorted().toList(), sources(out));
      assertEquals(
          files.stream().map(File::toString).sorted().toList(),
          Outputs.table(out, "inputs.tsv").stream().map(row -> row.get("file")).sorted().toList());
    }
  }

  @Test
  public void globsKeepHadoopsSyntax() throws IOException {
    write("in/2019/x/1.tsv", "a");
    write("in/2020/2.tsv", "b");
    write("in/2020/3.tsv", "c");
    write("in/20:21/4.tsv", "d");
    write("in/2022", "e");
    File in = new File(folder.getRoot(), "in");
    assertEquals(
        List.of("a", "b"), sources(ingest(List.of(new File(in, "{2019/x,2020}/[12].tsv")))));
    assertEquals(List.of("c", "d"), sources(ingest(List.of(new File(in, "20*/{3,4}.ts?")))));
    assertEquals(List.of("b"), sources(ingest(List.of(new File(in, "*/2.tsv")))));
    String line = Run.refused("ingest", "-o", folder.newFolder(), new File(in, "none/*"));
    assertTrue(line, line.contains("no such file"));
  }

  @Test
  public void aColonInARelativeNameStartsNoUri() throws IOException {

    String line = Run.refused("ingest", "-o", folder.newFolder(), "crawl:1.warc");
    assertTrue(line, line.contains("crawl:1.warc: no such file"));
  }
}
