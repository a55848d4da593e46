package linkshed.internal.pipeline.ingest;

import com.github.luben.zstd.ZstdCompressCtx;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.StreamSource;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes records for fixtures. A string stands for its Latin-1 bytes. */
final class Warcs {
  static final String DATE = "2020-01-01T00:00:00Z";

  private Warcs() {}

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Each extra field ends with its line break. */
  static String record(String type, String url, String date, String fields, String block) {
    return "WARC/1.1\r\nWARC-Type: "
        + type
        + "\r\nWARC-Target-URI: "
        + url
        + "\r\nWARC-Date: "
        + date
        + "\r\n"
        + fields
        + "Content-Length: "
        + block.length()
        + "\r\n\r\n"
        + block
        + "\r\n\r\n";
  }

  static String http(String headers, String body) {
    return "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n" + headers + "\r\n" + body;
  }

  static String response(String url, String block) {
    return record("response", url, DATE, "", block);
  }

  static String page(String url, String html) {
    return page(url, DATE, html);
  }

  static String page(String url, String date, String html) {
    return record("response", url, date, "", http("", html.isEmpty() ? "<p>" : html));
  }

  static String redirect(String url, String date, String location) {
    return record(
        "response", url, date, "", "HTTP/1.1 301 Moved\r\nLocation: " + location + "\r\n\r\n");
  }

  static String arc(String url, String block) {
    return url + " 192.0.2.1 19970102030405 text/html " + block.length() + "\n" + block + "\n";
  }

  static String links(String... targets) {
    return Stream.of(targets)
        .map(target -> "<a href=\"" + target + "\">x</a> ")
        .collect(Collectors.joining());
  }

  /** A gzip member for each part. */
  static String gzip(String... parts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (String part : parts) {
      try (OutputStream member = new GZIPOutputStream(out)) {
        member.write(bytes(part));
      }
    }
    return latin(out.toByteArray());
  }

  /** A zstd frame for each part. The dictionary may be empty. */
  static String zstd(byte[] dictionary, String... parts) {
    try (ZstdCompressCtx context = new ZstdCompressCtx()) {
      context.setChecksum(true).loadDict(dictionary);
      return Stream.of(parts)
          .map(part -> latin(context.compress(bytes(part))))
          .collect(Collectors.joining());
    }
  }

  /** The skippable frame that holds the dictionary of a .warc.zst. */
  static String dictionaryFrame(String content) {
    return latin(
            ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x184d2a5d)
                .putInt(content.length())
                .array())
        + content;
  }

  /** A ZIP of one file. */
  static String zip(String name, String content, boolean stored) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      ZipEntry entry = new ZipEntry(name);
      entry.setTime(0);
      if (stored) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes(content));
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length());
        entry.setCrc(checksum.getValue());
      }
      zip.putNextEntry(entry);
      zip.write(bytes(content));
    }
    return latin(out.toByteArray());
  }

  /** A tar of files, given as names and contents in turn. */
  static String tar(String... files) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (int i = 0; i < files.length; i += 2) {
        TarArchiveEntry entry = new TarArchiveEntry(files[i]);
        entry.setModTime(0);
        entry.setSize(files[i + 1].length());
        tar.putArchiveEntry(entry);
        tar.write(bytes(files[i + 1]));
        tar.closeArchiveEntry();
      }
    }
    return latin(out.toByteArray());
  }

  static ByteWindow window(byte[] bytes) {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    return new ByteWindow(
        new StreamSource() {
          @Override
          protected int readNext(byte[] into, int start, int length) {
            // Short reads, as from a network, move the buffer's edge about.
            return in.read(into, start, Math.min(length, 3001));
          }

          @Override
          protected void rewind() {
            in.reset();
          }
        });
  }
}
