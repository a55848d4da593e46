package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.bytes.ByteSource;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TarStream;
import linkshed.internal.formats.bytes.WatchedStream;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A tar file that holds archives. Commons Compress parses each header, and the members are read in
 * place, so that a task can seek to its own and reading goes on past a broken header.
 */
final class Tar implements Container {
  /** Buffered at a member's start, since detecting its format goes back there several times. */
  private static final int LOOK_BACK_BYTES = 2 << 20;

  private final TarStream stream;
  private final ByteWindow content;

  /** Where the next header is due. */
  private long next;

  /** Where the first damage lies that the last search for a member passed, or -1. */
  private long damage;

  /** A file in the tar, and the offsets of its header and its content. */
  private record Member(TarArchiveEntry entry, long header, long start) {}

  private Tar(TarStream stream) {
    this.stream = stream;
    content = stream.content();
  }

  static Optional<Tar> open(ByteWindow file) throws IOException {
    TarStream stream = new TarStream(file);
    if (stream.isAtHeader()) {
      return Optional.of(new Tar(stream));
    }
    stream.close();
    return Optional.empty();
  }

  @Override
  public boolean isSplittable() {
    return !stream.isCompressed();
  }

  @Override
  public boolean holdsArchive(int depth) throws IOException {
    next = 0;
    for (Member member; (member = nextMember()) != null; ) {
      if (Container.isOrHoldsArchive(window(member), member.entry.getSize(), depth)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the last search for a member met damage. */
  boolean isDamaged() {
    return damage >= 0;
  }

  @Override
  public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
      throws IOException {
    read(piece.getStart(), piece.getEnd(), new CaptureReader(scope, stats, sink), List.of());
    stats.setFormat("tar");
  }

  @Override
  public void read(long start, long end, CaptureReader captures, List<String> around)
      throws IOException {
    for (next = 0; next < end; ) {
      Member member = nextMember();
      if (damage >= start && damage < end) {
        captures.enter(around.isEmpty() ? "the tar" : String.join("/", around));
        captures.damage(
            damage,
            member == null ? "the file is cut off or corrupt" : "a member's header is broken");
      }
      if (member == null) {
        return;
      }
      if (member.header >= start && member.header < end) {
        read(member, captures, around);
      }
    }
  }

  private void read(Member member, CaptureReader captures, List<String> around) throws IOException {
    String name = member.entry.getName();
    List<String> names = Stream.concat(around.stream(), Stream.of(name)).toList();
    if (Container.readMember(window(member), member.entry.getSize(), captures, names)) {
      return;
    }
    // macOS adds a "._" file of attributes for each file that it packs.
    if (Archive.isNamedAsOne(name.toLowerCase(Locale.ROOT)) && !("/" + name).contains("/._")) {
      captures.damage(0, "this part of the tar is named as a web archive, but holds no record");
    } else {
      captures.skip(Loss.OTHER_MEMBERS);
    }
  }

  private ByteWindow window(Member member) throws IOException {
    content.moveTo(member.start);
    content.fill((int) Math.min(member.entry.getSize(), LOOK_BACK_BYTES));
    return new ByteWindow(ByteSource.slice(content, member.start, member.entry.getSize()));
  }

  /**
   * The next file, past folders, links and damage; null at the end. Zeros end a tar, but another
   * may follow.
   */
  private @Nullable Member nextMember() throws IOException {
    damage = -1;
    while (content.moveTo(next) && content.fill(1) > 0) {
      long header = next;
      next += TarStream.BLOCK;
      if (isPadding()) {
        continue;
      }
      TarArchiveEntry entry = stream.isAtHeader() ? entry() : null;
      if (entry == null) {
        damage = damage < 0 ? header : damage;
        continue;
      }
      long start = content.position();
      next = (start + entry.getSize() + TarStream.BLOCK - 1) / TarStream.BLOCK * TarStream.BLOCK;
      if (!entry.isDirectory() && !entry.isLink() && !entry.isSymbolicLink()) {
        return new Member(entry, header, start);
      }
    }
    if (damage < 0 && (content.position() < next || stream.isCutShort())) {
      damage = content.position();
    }
    return null;
  }

  private boolean isPadding() throws IOException {
    int length = content.fillUpTo(TarStream.BLOCK);
    return IntStream.range(content.at(), content.at() + length)
        .allMatch(at -> content.bytes()[at] == 0);
  }

  /** Parses the header at the cursor, with those that extend it; null if they are broken. */
  private @Nullable TarArchiveEntry entry() throws IOException {
    WatchedStream header = new WatchedStream(content, content.position() + Limits.HEADER_BYTES);
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            header, TarStream.BLOCK, TarStream.BLOCK, "UTF-8", /* lenient= */ true)) {
      TarArchiveEntry entry = tar.getNextEntry();
      return entry != null && entry.getSize() >= 0 && entry.getSize() < Long.MAX_VALUE / 2
          ? entry
          : null;
    } catch (IOException | IllegalArgumentException e) {
      header.rethrowFailure();
      return null;
    }
  }

  @Override
  public void close() {
    stream.close();
  }
}
