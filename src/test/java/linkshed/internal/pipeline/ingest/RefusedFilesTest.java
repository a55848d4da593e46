package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RefusedFilesTest {
  private static final String POINTER =
      "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n";

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private static File write(File folder, String name, String content) throws IOException {
    return Files.write(new File(folder, name).toPath(), Warcs.bytes(content)).toFile();
  }

  private void assertRefused(String name, String content, String cause) throws IOException {
    Run run = Run.of("ingest", write(temp.newFolder(), name, content), "-o", temp.newFolder());
    assertEquals(run.err(), 2, run.exit());
    assertTrue(run.err(), run.err().contains(name) && run.err().contains(cause));
  }

  @Test
  public void aFailedDownloadIsRefusedByName() throws IOException {
    assertRefused("crawl.warc.gz", "Sorry, try later\n", "named as a web archive");
    assertRefused("crawl.wacz", "<html><h1>Forbidden</h1>", "named as a web archive");
    assertRefused("links.tsv.gz", "Quota exceeded\n", "named as packed");
    assertRefused("links.tsv", "Access denied\n", "download it again");
    assertRefused("links.tsv", POINTER, "Git LFS");
  }

  @Test
  public void strayBytesAreNeverLinks() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 50; i++) {
      byte[] noise = new byte[300];
      random.nextBytes(noise);
      assertEquals(
          List.of(), Reading.of(temp.getRoot(), Warcs.latin(noise).replace('\0', ',')).links());
    }
  }

  @Test
  public void besideGoodFilesItIsDamage() throws IOException {
    File input = temp.newFolder();
    write(input, "a.warc", Warcs.page("http://a.example/", Warcs.links("http://b.example/")));
    write(input, "b.warc.gz", "Try later\n");
    write(input, "c.warc.gz", POINTER);
    write(input, "d.warc.gz", "");
    File out = temp.newFolder();
    Run.ok("ingest", input, "-o", out);
    assertEquals(
        List.of("0", "1", "1", "1"),
        Outputs.table(out, "inputs.tsv").stream().map(row -> row.get("damaged_records")).toList());
  }

  @Test
  public void theMessageNamesTheCause() throws IOException {
    // A frame's magic number, and a header that asks for a window of 2^31 bytes.
    assertRefused("crawl.warc.zst", "\u0028\u00b5\u002f\u00fd\4\u00a8\1\0\0", "--long=31");
    assertRefused("signed.csv", "source,target,weight\na,b,0\nb,c,-1\n", "0 or less");
    assertRefused("lists.tar", Warcs.tar("links.tsv", "a\tb\n"), "unpack it");
  }
}
