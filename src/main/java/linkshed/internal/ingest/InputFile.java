package linkshed.internal.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Map;
import linkshed.avro.InputPiece;
import linkshed.avro.PieceSpan;
import linkshed.internal.ingest.archive.Archive;
import linkshed.internal.ingest.archive.CaptureReader;
import linkshed.internal.ingest.archive.Wacz;
import linkshed.internal.ingest.bytes.Source;
import linkshed.internal.ingest.bytes.Window;
import linkshed.internal.ingest.edges.EdgeList;
import linkshed.internal.ingest.edges.UnreadableException;
import linkshed.internal.ingest.rules.Account;
import linkshed.internal.ingest.rules.Loss;
import linkshed.internal.ingest.rules.Scope;
import linkshed.internal.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** An open input file, and its format as its content shows it. */
final class InputFile implements Closeable {
  /** The format of a file that is not read. */
  static final String SKIPPED = "skipped";

  /** By their first bytes, read as Latin-1. */
  private static final Map<String, String> PACKERS =
      Map.of(
          "BZh",
          "bzip2",
          "\u00fd7zXZ",
          "xz",
          "(\u00b5/\u00fd",
          "zstd",
          "]*M\u0018",
          "zstd",
          "7z\u00bc\u00af",
          "7-Zip");

  private final FSDataInputStream in;
  private final Window window;
  private @Nullable Archive archive;
  private @Nullable Wacz wacz;
  private @Nullable EdgeList edges;
  private String problem = "";

  InputFile(Configuration conf, Path path) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    long size = fs.getFileStatus(path).getLen();
    try {
      in = fs.open(path);
    } catch (FileNotFoundException e) {
      throw new UsageException(e.getMessage() + "; make the file readable, or leave it out", e);
    }
    window = new Window(Source.of(in, size));
    try {
      detect(conf, size);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Why the file cannot be read, with the remedy; empty if it can. */
  String problem() {
    return problem;
  }

  boolean isSplittable() {
    return archive != null || wacz != null || (edges != null && edges.isSplittable());
  }

  void read(InputPiece piece, Scope scope, Account account, TaskOutput output)
      throws IOException, InterruptedException {
    if (archive != null) {
      account.setFormat(archive.name());
      Archive.Span span =
          archive.read(
              window, piece.getStart(), piece.getEnd(), new CaptureReader(scope, account, output));
      output.span(
          new PieceSpan(
              piece.getPath(), piece.getStart(), piece.getEnd(), span.first(), span.next()));
    } else if (wacz != null) {
      wacz.read(piece.getStart(), piece.getEnd(), new CaptureReader(scope, account, output));
      account.setFormat("wacz");
    } else if (edges != null) {
      account.setFormat(edges.name());
      edges.read(window, piece.getStart(), piece.getEnd(), scope, account, output);
    } else {
      account.setFormat(SKIPPED);
      account.lose(Loss.UNKNOWN_FILES);
      // A stray file is harmless, but one that is called an archive has lost its content.
      if (piece.getShown().matches("(?is).*\\.(w?arc|wacz|wat)(\\.\\w+)?")) {
        account.damage(0, "no record can be found in this file");
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (in) {
      if (wacz != null) {
        wacz.close();
      }
    }
  }

  private void detect(Configuration conf, long size) throws IOException {
    int length = Math.min(window.fill(8), 8);
    String magic = new String(window.bytes(), 0, length, ISO_8859_1);
    for (Map.Entry<String, String> packer : PACKERS.entrySet()) {
      if (magic.startsWith(packer.getKey())) {
        problem = "the file is packed with " + packer.getValue() + "; unpack it, or use gzip";
        return;
      }
    }
    if (magic.startsWith("PK\3\4")) {
      Wacz zip = Wacz.open(window, size).orElse(null);
      if (zip != null && zip.holdsArchive()) {
        wacz = zip;
        return;
      }
      // A WACZ that was cut off has no directory, but its records are stored as they were.
      archive = zip == null ? Archive.detect(window).orElse(null) : null;
      problem =
          archive != null
              ? ""
              : "this ZIP file holds no web archive; unzip an edge list, or save a spreadsheet as CSV";
      return;
    }
    archive = Archive.detect(window).orElse(null);
    try {
      edges = archive == null ? EdgeList.detect(conf, window) : null;
    } catch (UnreadableException e) {
      problem = String.valueOf(e.getMessage());
    }
  }
}
