package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.CompressedRuns;
import linkshed.internal.formats.bytes.CompressedRuns.Fault;
import linkshed.internal.formats.bytes.Compression;
import org.jspecify.annotations.Nullable;

/** A WARC or ARC file's framing and compression. It reads any range of the file's bytes. */
public record Archive(Framing framing, @Nullable Compression compression) {
  /** How far into a file its first sound record may lie. */
  private static final int SEARCH_BYTES = 1 << 20;

  private static final int HEAD_BYTES = 64 << 10;
  private static final int MAX_RUNS = 8;
  private static final Pattern NAME =
      Pattern.compile(
          ".*\\.(w?arc|wacz|wat|wet)(\\.(gz|zst))?(\\.(open|part|crdownload|\\d+)|\\?.*)?");

  /** The offsets of the first record in a range and of the first after it. */
  public record Span(long first, long next) {
    public static final long NONE = RecordScanner.NONE;
  }

  /** Detects an archive by its content, whatever its name. */
  public static Optional<Archive> detect(ByteWindow file) throws IOException {
    Optional<Compression> byMagic = Compression.of(file);
    RecordBlock head = RecordBlock.peek(file, HEAD_BYTES);
    if (byMagic.isEmpty()) {
      if (MimeSniffer.isWholePage(head)) {
        // An HTML page may quote a WARC header.
        return Optional.empty();
      }
      Optional<Framing> plain = Framing.of(head.bytes(), head.start(), head.end());
      if (plain.isPresent() || Ascii.indexOf(head.bytes(), head.start(), head.end(), '\0') < 0) {
        return plain.map(framing -> new Archive(framing, null));
      }
    }
    Compression compression = byMagic.orElse(Compression.GZIP);
    try (CompressedRuns runs = new CompressedRuns(file, compression, Framing.WARC)) {
      ByteWindow run = new ByteWindow(runs);
      // A .warc.zst may start with a large dictionary.
      for (int i = 0;
          i < MAX_RUNS
              && runs.nextRun(compression == Compression.ZSTD ? 32L * SEARCH_BYTES : SEARCH_BYTES);
          i++) {
        run.reset();
        int inflated = run.fillUpTo(HEAD_BYTES);
        Optional<Framing> found = Framing.of(run.bytes(), run.at(), run.at() + inflated);
        if (found.isPresent() || (inflated == HEAD_BYTES && runs.offset() == 0)) {
          return found.map(framing -> new Archive(framing, compression));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a name in lower case is an archive's, or that of its unfinished download. */
  public static boolean isNamedAsOne(String fileName) {
    return NAME.matcher(fileName).matches();
  }

  public String name() {
    return Option.spell(framing);
  }

  /**
   * Reads the records that start in a range. In mid-file the first record is found by its
   * signature, so the caller must check that it is where the previous range ended.
   */
  public Span read(ByteWindow file, long start, long end, CaptureReader captures)
      throws IOException {
    if (compression != null) {
      file.moveTo(start);
      try (CompressedRuns runs = new CompressedRuns(file, compression, framing)) {
        return readRuns(runs, start, end, captures);
      }
    }
    file.moveTo(0);
    RecordScanner scanner = new RecordScanner(file, framing, new RecordHandler(captures, null));
    long first = start == 0 ? 0 : scanner.find(start, end);
    return new Span(first, first == Span.NONE ? Span.NONE : scanner.scan(end));
  }

  private Span readRuns(CompressedRuns runs, long start, long end, CaptureReader captures)
      throws IOException {
    ByteWindow run = new ByteWindow(runs);
    RecordHandler handler = new RecordHandler(captures, runs);
    RecordScanner scanner = new RecordScanner(run, framing, handler);
    boolean more = runs.nextRun(start == 0 ? Span.NONE : end);
    while (start > 0 && more && !runs.startsRecord()) {
      more = runs.nextRun(end);
    }
    if (start > 0 && !more) {
      return new Span(Span.NONE, Span.NONE);
    }
    long first = start == 0 ? 0 : runs.offset();
    for (boolean found = start > 0; ; found = false) {
      if (!found && runs.junkOffset() >= 0) {
        handler.damageAt(
            runs.junkOffset(),
            "no " + runs.compression().member() + " starts here, or it is broken");
      }
      if (!more || (runs.offset() >= end && runs.startsRecord())) {
        return new Span(first, more ? runs.offset() : Span.NONE);
      }
      handler.recovering &= !runs.startsRecord();
      run.reset();
      scanner.scan(Span.NONE);
      if (runs.fault() != Fault.NONE) {
        handler.damageAt(
            runs.offset(),
            "the "
                + runs.compression().member()
                + " is "
                + (runs.fault() == Fault.CUT ? "cut off" : "corrupt"));
      }
      more = runs.nextRun(Span.NONE);
    }
  }

  /** Passes records on, and reports each damaged stretch once, however many errors it causes. */
  private static final class RecordHandler implements RecordScanner.Listener {
    private final CaptureReader captures;
    private final @Nullable CompressedRuns runs;
    private boolean recovering;

    RecordHandler(CaptureReader captures, @Nullable CompressedRuns runs) {
      this.captures = captures;
      this.runs = runs;
    }

    @Override
    public void record(long position, RecordHeader header, RecordBlock block) throws IOException {
      recovering = false;
      captures.read(runs == null ? position : runs.offset(), header, block);
    }

    @Override
    public void damage(long position, String cause) {
      if (runs == null) {
        captures.damage(position, cause);
      } else {
        damageAt(
            runs.offset(),
            position == 0 ? cause : cause + " (" + position + " bytes in, unzipped)");
      }
    }

    @Override
    public boolean isCorrupt() {
      return runs != null && runs.fault() == Fault.CORRUPT;
    }

    void damageAt(long offset, String cause) {
      if (!recovering) {
        captures.damage(offset, cause);
      }
      recovering = true;
    }
  }
}
