package linkshed.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.Compression;
import linkshed.internal.formats.bytes.TarStream;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.UnreadableException;

/** Recognises unsupported binary files by their magic numbers, and advises on each. */
final class UnsupportedBinaries {
  private static final int HEAD_BYTES = 4096;

  /** The largest window that zstd unpacks by default, as a power of two: 128 MB. */
  private static final int ZSTD_WINDOW_LOG = 27;

  private static final String AS_CSV = "; save its links as CSV";

  /** The start is matched against bytes read as Latin-1. */
  private record Kind(Pattern start, String advice) {
    Kind(String start, String advice) {
      this(Pattern.compile(start, Pattern.DOTALL), advice);
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          compressed("BZh[1-9]", "bzip2"),
          compressed("\u00fd7zXZ", "xz"),
          compressed("7z\u00bc\u00af", "7-Zip"),
          compressed("Rar!\u001a", "RAR"),
          new Kind(
              "PAR1[\0-\u001f]",
              "this is a Parquet file, which is not read"
                  + AS_CSV
                  + ", as duckdb -c \"COPY (FROM 'links.parquet') TO 'links.csv'\" does"),
          new Kind("ARROW1\0", "this is an Arrow file, which is not read" + AS_CSV),
          new Kind("SQLite format 3\0", "this is an SQLite database, which is not read" + AS_CSV),
          new Kind(
              "PK\3\4.{26}(\\[Content_Types\\]\\.xml|_rels/|docProps/|xl/)",
              "this is an Excel workbook (xlsx) or another Office file, which is not read; open it and save the sheet of links as CSV"),
          new Kind(
              "\u00d0\u00cf\u0011\u00e0",
              "this is an Excel workbook (xls) or another Office file, which is not read; open it and save the sheet of links as CSV"),
          new Kind(
              "PK\3\4.{26}mimetypeapplication/vnd\\.oasis",
              "this is an OpenDocument file, which is not read; open it and save the sheet of links as CSV"));

  private UnsupportedBinaries() {}

  private static Kind compressed(String start, String compressor) {
    return new Kind(start, "the file is packed with " + compressor + "; unpack it, or use gzip");
  }

  static void refuse(ByteWindow file) throws IOException, UnreadableException {
    file.moveTo(0);
    int length = file.fillUpTo(HEAD_BYTES);
    String head = new String(file.bytes(), file.at(), length, ISO_8859_1);
    int window = Compression.zstdWindowLog(file);
    if (window > ZSTD_WINDOW_LOG) {
      throw new UnreadableException(
          "the file was packed with zstd --long="
              + window
              + ", which takes more memory to unpack than a task may use; unpack it with 'zstd -d --long="
              + window
              + "', and pack it again without --long");
    }
    for (Kind kind : KINDS) {
      if (kind.start.matcher(head).lookingAt() && !TarStream.isTar(file)) {
        throw new UnreadableException(kind.advice);
      }
    }
  }

  /** For a file that no format reads: reports it as damaged if it is truncated or corrupt. */
  static void refuseDamaged(ByteWindow file) throws IOException, UnreadableException {
    try (TextInput input = new TextInput(file, UTF_8)) {
      String head = input.peek(HEAD_BYTES);
      if (input.isCutShort() || (head.isEmpty() && input.hasRemainder())) {
        throw UnreadableException.damaged(
            "the file's compressed data is cut off or corrupt; give an undamaged copy");
      } else if (head.startsWith("WARC/")
          || (!head.isEmpty() && head.chars().allMatch(c -> c == 0))) {
        throw UnreadableException.damaged(
            "no record can be found in this file; give an undamaged copy");
      }
    }
  }
}
