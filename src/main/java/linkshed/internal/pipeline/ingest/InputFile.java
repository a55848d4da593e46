package linkshed.internal.pipeline.ingest;

import java.io.Closeable;
import java.io.IOException;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.FileFormats;
import linkshed.internal.formats.bytes.ByteSource;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import linkshed.internal.pipeline.ingest.files.OpenInput;
import linkshed.internal.records.InputSource;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** An open input file, with the format detected from its content. */
final class InputFile implements Closeable {
  /** The format of a file that is not read. */
  static final String SKIPPED = "skipped";

  private final OpenInput in;
  private final MeteredSource source;
  private @Nullable FormatReader reader;
  private String problem = "";
  private Loss loss = Loss.UNKNOWN_FILES;
  private boolean damaged;

  /** The progress is called while a server keeps it waiting. */
  InputFile(Configuration conf, InputLocation location, InputSelection selection, Runnable progress)
      throws IOException {
    in = new OpenInput(conf, location, progress);
    long size = in.location().size();
    source = new MeteredSource(ByteSource.of(in.stream(), size), size);
    try {
      FormatReader detected =
          FileFormats.open(
              conf, new ByteWindow(source), selection.origin(location.path(), size, in.modified()));
      if (selection.admits(location.id(), detected)) {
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

  InputFile(Configuration conf, InputLocation location, InputSelection selection)
      throws IOException {
    this(conf, location, selection, () -> {});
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
    InputLocation location = in.location();
    return new InputSource(location.id(), location.size(), location.version(), in.digest());
  }

  boolean isSplittable() {
    return reader != null && reader.isSplittable() && in.allowsSplits();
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
    in.verify();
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
