package linkshed.internal.formats.archive;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.Compression;
import linkshed.internal.formats.input.Limits;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Undoes HTTP's transfer and content codings. Headers are only hints, as some crawlers store a
 * decoded body under the headers that it came with.
 */
final class BodyDecoder {
  private static final int TEXT_SAMPLE = 64;
  private static final int MAX_CODINGS = 6;
  private static final int MAX_CHUNK_LINE = 256;

  private BodyDecoder() {}

  /** At most {@link Limits#RECORD_BYTES} of content; null if nothing can be decoded. */
  static @Nullable RecordBlock decode(HttpResponse response) {
    RecordBlock body = response.body();
    String transfer = response.fields().all("Transfer-Encoding");
    if (transfer.contains("chunked")) {
      body = unchunk(body);
    }
    String[] codings =
        (response.fields().all("Content-Encoding") + "," + transfer).split("[,\\s]+", 0);
    RecordBlock decoded = body;
    for (int i = codings.length - 1;
        i >= Math.max(0, codings.length - MAX_CODINGS) && decoded != null;
        i--) {
      decoded = undo(codings[i], decoded);
    }
    // Some servers compress without saying so, or twice.
    for (int i = 0; i < 2 && decoded != null; i++) {
      decoded = undo("gzip", decoded);
    }
    return decoded;
  }

  private static @Nullable RecordBlock undo(String coding, RecordBlock body) {
    if (coding.equals("chunked") || coding.isEmpty() || body.length() == 0) {
      return body;
    } else if (Compression.GZIP.isAt(body.bytes(), body.start(), body.end())) {
      return drain(body, GZIPInputStream::new);
    } else if (Compression.ZSTD.isAt(body.bytes(), body.start(), body.end())) {
      return drain(body, ZstdInputStreamNoFinalizer::new);
    }
    RecordBlock decoded =
        switch (coding) {
          case "br" -> drain(body, BrotliInputStream::new);
          case "deflate", "x-deflate" -> inflate(body);
          case "zstd", "compress", "x-compress", "dcb", "dcz", "sdch" -> null;
          default -> body;
        };
    return (decoded == null || !decoded.whole()) && isText(body) ? body : decoded;
  }

  private static RecordBlock unchunk(RecordBlock body) {
    byte[] bytes = body.bytes();
    ByteArrayOutputStream out = new ByteArrayOutputStream(body.length());
    for (int at = body.start(); ; ) {
      int digits = at;
      long size = 0;
      for (;
          digits < body.end() && digits - at < 12 && HexFormat.isHexDigit(bytes[digits]);
          digits++) {
        size = 16 * size + HexFormat.fromHexDigit(bytes[digits]);
      }
      int stop = Ascii.indexOf(bytes, digits, Math.min(body.end(), digits + MAX_CHUNK_LINE), '\n');
      boolean sound = digits > at && stop >= 0 && ";\r\n \t".indexOf(bytes[digits]) >= 0;
      if (!sound && at == body.start()) {
        return body;
      } else if (!sound || size == 0) {
        out.write(bytes, at, sound ? 0 : body.end() - at);
        return new RecordBlock(out.toByteArray(), 0, out.size(), sound);
      }
      at = (int) Math.min(body.end(), stop + 1 + size);
      out.write(bytes, stop + 1, at - stop - 1);
      while (at < body.end() && (bytes[at] == '\r' || bytes[at] == '\n')) {
        at++;
      }
    }
  }

  /** Servers send deflate both with and without its zlib wrapper. */
  private static @Nullable RecordBlock inflate(RecordBlock body) {
    Inflater inflater =
        new Inflater(body.length() == 0 || (body.bytes()[body.start()] & 0x8f) != 8);
    try {
      return drain(body, in -> new InflaterInputStream(in, inflater));
    } finally {
      inflater.end();
    }
  }

  private interface Decoder {
    InputStream open(InputStream encoded) throws IOException;
  }

  private static @Nullable RecordBlock drain(RecordBlock body, Decoder decoder) {
    byte[] out = new byte[1 << 15];
    int size = 0;
    try (InputStream in = decoder.open(body.stream())) {
      for (int read;
          size < Limits.RECORD_BYTES
              && (read = in.read(out, size, Math.min(out.length - size, 1 << 13))) > 0; ) {
        size += read;
        if (size == out.length && size < Limits.RECORD_BYTES) {
          out = Arrays.copyOf(out, Math.min(2 * size, Limits.RECORD_BYTES));
        }
      }
      return new RecordBlock(out, 0, size, body.whole() && size < Limits.RECORD_BYTES);
    } catch (IOException | IllegalStateException | IndexOutOfBoundsException e) {
      // The input is in memory, so this is corrupt data. Brotli's decoder throws all three.
      return size == 0 ? null : new RecordBlock(out, 0, size, false);
    }
  }

  private static boolean isText(RecordBlock body) {
    return IntStream.range(body.start(), Math.min(body.end(), body.start() + TEXT_SAMPLE))
        .map(at -> body.bytes()[at] & 0xff)
        .allMatch(b -> b >= ' ' || (b >= '\t' && b <= '\r'));
  }
}
