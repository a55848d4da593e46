package linkshed.internal.pipeline.ingest;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import linkshed.avro.InputPiece;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.bytes.ByteSource;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.records.InputSource;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** An open input file, with the format detected from its content. */
final class InputFile implements Closeable {
  /** The format of a file that is not read. */
  static final String SKIPPED = "skipped";

  private final FSDataInputStream in;
  private final FileStatus status;
  private final MeteredSource source;
  private @Nullable FormatReader reader;
  private String problem = "";
  private Loss loss = Loss.UNKNOWN_FILES;
  private boolean damaged;

  InputFile(Configuration conf, Path path, InputSelection selection) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    status = fs.getFileStatus(path);
    try {
      in = fs.open(path);
    } catch (FileNotFoundException e) {
      throw new UsageException(e.getMessage() + "; make the file readable, or leave it out", e);
    }
    source = new MeteredSource(ByteSource.of(in, status.getLen()), status.getLen());
    try {
      FormatReader detected =
          FileFormats.open(conf, new ByteWindow(source), selection.origin(status));
      if (selection.admits(path, detected)) {
        reader = detected;
      } else {
        detected.close();
        loss = Loss.UNLIKELY_FILES;
        problem =
            "it does not look like the rest of the input; if it holds links, name it on the command line";
      }
    } catch (UnreadableException e) {
      problem = String.valueOf(e.getMessage());
      damaged = e.isDamage();
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Why the file cannot be read, with the remedy; empty if it can. */
  String problem() {
    return problem;
  }

  /**
   * The confidence that other found files need. An unreadable file raises it, since it shows that
   * the folder holds more than input.
   */
  FormatConfidence requiredOfOtherFiles() {
    return reader == null ? FormatConfidence.LOOSE_PAGE : reader.requiredOfOtherFiles();
  }

  InputSource describe() throws IOException {
    return new InputSource(
        status.getPath().toString(),
        status.getLen(),
        status.getModificationTime(),
        FileDigest.of(in, status.getLen()));
  }

  boolean isSplittable() {
    return reader != null && reader.isSplittable();
  }

  void read(InputPiece split, InputScope scope, FileStatistics statistics, ReadSink sink)
      throws IOException {
    source.start(split, sink::bytesRead);
    if (reader != null) {
      reader.read(split, scope, statistics, sink);
    } else {
      statistics.setFormat(SKIPPED);
      statistics.countLoss(loss);
      if (damaged) {
        statistics.damage(0, problem);
      }
    }
    source.finish();
  }

  @Override
  public void close() throws IOException {
    try (in) {
      if (reader != null) {
        reader.close();
      }
    }
  }
}
