package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.testing.OddFolder;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ContainerReadingTest {
  private static final String A = "http://a.example/";
  private static final String B = "http://b.example/";
  private static final String FIRST = Warcs.page(A, Warcs.links(B));
  private static final String SECOND = Warcs.page(B, Warcs.links(A));

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private Reading read(String content) throws IOException {
    return Reading.of(temp.getRoot(), content);
  }

  private static String packed(String compressor, String content)
      throws IOException, CompressorException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream packer =
        new CompressorStreamFactory().createCompressorOutputStream(compressor, out)) {
      packer.write(Warcs.bytes(content));
    }
    return Warcs.latin(out.toByteArray());
  }

  @Test
  public void aTarIsReadUnderAnyCompressionWithoutDamage() throws Exception {
    String tar =
        Warcs.tar(
            "crawl/",
            "",
            "crawl/README",
            "Two pages",
            "crawl/._a.warc",
            "\0\5\26\7",
            "crawl/" + "long".repeat(40) + ".warc",
            FIRST,
            "crawl/b.warc.gz",
            Warcs.gzip(SECOND));
    for (String content :
        List.of(
            tar,
            Warcs.gzip(tar),
            Warcs.zstd(new byte[0], tar),
            packed("bzip2", tar),
            packed("xz", tar))) {
      Reading reading = read(content);
      assertEquals(List.of(A, B), reading.urls());
      assertEquals("tar", reading.format());
      assertEquals(0, reading.damaged());
      assertEquals(2, reading.lost(Loss.OTHER_MEMBERS));
    }
  }

  @Test
  public void containersMayHoldEachOther() throws IOException {
    String tar =
        Warcs.tar(
            "a.wacz",
            Warcs.zip("archive/a.warc", FIRST, true),
            "b.tgz",
            Warcs.gzip(Warcs.tar("b.warc", SECOND)));
    assertEquals(List.of(A, B), read(Warcs.gzip(tar)).urls());
    assertEquals(List.of(A, B), read(Warcs.zip("all.tar", tar, false)).urls());
  }

  @Test
  public void damageInATarCostsOneMemberAndIsCountedOnce() throws IOException {
    String tar = Warcs.tar("a.warc", FIRST, "b.warc", SECOND, "c.txt", "x".repeat(2000));
    for (int size : List.of(Integer.MAX_VALUE, 700)) {
      Reading broken = Reading.inPieces(temp.getRoot(), tar.replace("c.txt", "?????"), size);
      assertEquals(List.of(A, B), broken.urls());
      assertEquals(1, broken.damaged());
    }
    Reading skipped =
        read(Warcs.tar("x", "x", "a.warc", FIRST, "b.warc", SECOND).replace("a.warc", "??????"));
    assertEquals(List.of(B), skipped.urls());
    assertEquals(1, skipped.damaged());
    assertEquals(1, read(tar.substring(0, tar.indexOf("xxx") + 100)).damaged());
    assertEquals(1, read(Warcs.tar("a.warc", FIRST, "b.warc.gz", "Access denied")).damaged());
  }

  @Test
  public void aZipMemberInAnotherMethodIsNamed() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (String name : List.of("a.warc", "b.warc")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(Warcs.bytes(FIRST));
      }
    }
    byte[] bytes = out.toByteArray();
    bytes[Warcs.latin(bytes).lastIndexOf("PK\1\2") + 10] = 14;
    Reading reading = read(Warcs.latin(bytes));
    assertEquals(List.of(A), reading.urls());
    String damage = reading.accounts().get(0).getDamage().get(0);
    assertTrue(damage, damage.contains("LZMA") && damage.contains("b.warc"));
  }

  @Test
  public void aStampGivesASavedPageItsAddressAndTime() throws IOException {
    for (String top :
        List.of(
            "<!DOCTYPE html> <html lang=en><!--\n Page saved with SingleFile \n url: http://a.example/#top \n saved date: Tue Mar 05 2024 11:00:00 GMT+0100 (CET)\n-->",
            "<html data-scrapbook-source=\"http://a.example/\" data-scrapbook-create=\"20240305100000123\">")) {
      Reading reading = read(top + Warcs.links("/next"));
      assertEquals(List.of(A + " " + A + "next 1"), reading.links());
      assertEquals(
          Instant.parse("2024-03-05T10:00:00Z").toEpochMilli(), reading.page().getCaptured());
    }
  }

  @Test
  public void mhtmlGivesItsPageAndItsOwnFrames() throws IOException {
    String frame = Base64.getMimeEncoder().encodeToString(Warcs.bytes(Warcs.links(B + "deep")));
    String file =
        """
        From: <Saved by Blink>
        Snapshot-Content-Location: http://a.example/
        Date: Tue, 5 Mar 2024 11:00:00 +0100
        Content-Type: multipart/related;
        \ttype="text/html";
        \tboundary="--Cut--"

        ----Cut--
        Content-Type: text/html; charset="windows-1251"
        Content-Transfer-Encoding: quoted-printable
        Content-Location: http://a.example/

        <title>=C2=FB=E4=F0=E0 1=2</title><a href=3D"http://b.exa=
        mple/">x</a><iframe src=3D"cid:own@blink"></iframe>
        ----Cut--
        Content-Type: text/html
        Content-ID: <own@blink>
        Content-Transfer-Encoding: base64
        Content-Location: http://a.example/frame

        %s
        ----Cut--
        Content-Type: text/html
        Content-Location: http://ads.example/

        <a href="http://shop.example/">x</a>
        ----Cut----
        """
            .formatted(frame);
    for (String content : List.of(file, file.replace("\n", "\r\n").replace("\r\r", "\r"))) {
      Reading reading = read(content);
      assertEquals(
          List.of(A + " " + B + " 1", A + " " + A + "frame 1", A + "frame " + B + "deep 1"),
          reading.links());
      assertEquals("Выдра 1=2", reading.pages().get(0).getTitle());
      assertEquals(
          Instant.parse("2024-03-05T10:00:00Z").toEpochMilli(),
          reading.pages().get(0).getCaptured());
      assertEquals(0, reading.damaged());
    }
    assertEquals(1, read(file.substring(0, file.indexOf("<iframe"))).damaged());
  }
}
