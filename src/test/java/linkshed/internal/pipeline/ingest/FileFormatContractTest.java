package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import linkshed.avro.InputAccount;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.archive.MhtmlFormat;
import linkshed.internal.formats.archive.SavedPageFormat;
import linkshed.internal.formats.bytes.ByteSource;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** What every input format must do. Each needs a specimen here, which holds {@link #LINKS}. */
@RunWith(Parameterized.class)
public class FileFormatContractTest {
  private static final String A = "http://a.example/";
  private static final String B = "http://b.example/";
  private static final String C = "http://c.example/";
  private static final List<String> LINKS =
      List.of(A + " " + B + " 1", A + " " + C + " 1", B + " " + C + " 1");

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Parameterized.Parameter(0)
  public String name;

  @Parameterized.Parameter(1)
  public FileFormat format;

  @Parameterized.Parameters(name = "{0}")
  public static List<Object[]> formats() {
    return FileFormats.ALL.stream()
        .map(format -> new Object[] {format.getClass().getSimpleName(), format})
        .toList();
  }

  private String specimen() throws IOException {
    String warc = Warcs.page(A, Warcs.links(B, C)) + Warcs.page(B, Warcs.links(C));
    return switch (name) {
      case "ArchiveFormat" -> warc;
      case "WaczFormat" -> Warcs.zip("archive/data.warc", warc, false);
      case "TarFormat" -> Warcs.tar("data.warc", warc);
      case "MhtmlFormat" ->
          "Content-Type: text/html\nContent-Location: " + A + "\n\n" + Warcs.links(B, C);
      case "SavedPageFormat" -> "<!-- saved from url=(0017)" + A + " --><html>" + Warcs.links(B, C);
      case "EdgeListFormat" -> A + "\t" + B + "\n" + A + "\t" + C + "\n" + B + "\t" + C + "\n";
      case "GraphFileFormat" ->
          "edgedef>node1,node2\n" + A + "," + B + "\n" + A + "," + C + "\n" + B + "," + C + "\n";
      default -> throw new AssertionError("add a specimen of " + name);
    };
  }

  @Test
  public void itIsTheFirstToClaimItsSpecimen() throws IOException {
    for (FileFormat other : FileFormats.ALL.subList(0, FileFormats.ALL.indexOf(format))) {
      assertTrue(other.getClass().getName(), claim(other, specimen()).isEmpty());
    }
    assertTrue(claim(format, specimen()).isPresent());
  }

  @Test
  public void itClaimsNeitherNothingNorNoise() throws IOException {
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);
    assertTrue(claim(format, "").isEmpty());
    assertTrue(claim(format, Warcs.latin(noise)).isEmpty());
  }

  @Test
  public void itReadsEachLinkOnceHoweverTheFileIsCut() throws IOException {
    // A saved file is one page.
    List<String> links =
        format instanceof SavedPageFormat || format instanceof MhtmlFormat
            ? LINKS.subList(0, 2)
            : LINKS;
    boolean splittable = claim(format, specimen()).orElseThrow().isSplittable();
    for (int size : splittable ? List.of(Integer.MAX_VALUE, 7, 50) : List.of(Integer.MAX_VALUE)) {
      Reading reading = Reading.inPieces(temp.getRoot(), specimen(), size);
      assertEquals(links, reading.links().stream().sorted().toList());
      assertEquals(
          links.size(), reading.accounts().stream().mapToLong(InputAccount::getLinks).sum());
      assertEquals(0, reading.damaged());
      assertFalse(reading.format().isEmpty());
    }
  }

  @Test
  public void aFileCutOffAnywhereIsReadOrSkipped() throws IOException {
    String whole = specimen();
    for (int length = 1; length < whole.length(); length += 1 + whole.length() / 20) {
      assertTrue(
          Reading.of(temp.getRoot(), whole.substring(0, length)).links().size() <= LINKS.size());
    }
  }

  private Optional<FormatReader> claim(FileFormat claimant, String content) throws IOException {
    Path file = new Path(Files.write(temp.newFile().toPath(), Warcs.bytes(content)).toUri());
    Configuration conf = Tasks.conf();
    try (FSDataInputStream in = file.getFileSystem(conf).open(file)) {
      return claimant.claim(
          conf,
          new ByteWindow(ByteSource.of(in, content.length())),
          new FileOrigin(content.length(), List.of("a.example", "index.html"), 0, 0));
    } catch (UnreadableException e) {
      return Optional.empty();
    }
  }
}
