package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import org.jspecify.annotations.Nullable;

/** A ZIP or tar file whose members may be archives, or more such files. */
interface Container extends FormatReader {
  /** How deeply containers may be nested. */
  int MAX_DEPTH = 4;

  /** The depth counts the containers that are open, this one among them. */
  boolean holdsArchive(int depth) throws IOException;

  /**
   * Reads the archives that start in a range of bytes. {@code around} names the members that this
   * lies in.
   */
  void read(long start, long end, CaptureReader captures, List<String> around) throws IOException;

  @Override
  default FormatConfidence requiredOfOtherFiles() {
    return FormatConfidence.SURE;
  }

  static boolean isOrHoldsArchive(ByteWindow member, long size, int depth) throws IOException {
    try (Container inner = inner(member, size, depth)) {
      return inner != null ? inner.holdsArchive(depth + 1) : Archive.detect(member).isPresent();
    }
  }

  /** Reads a member, and says whether it was an archive or a container. */
  static boolean readMember(
      ByteWindow member, long size, CaptureReader captures, List<String> names) throws IOException {
    try (Container inner = inner(member, size, names.size())) {
      if (inner != null) {
        inner.read(0, Long.MAX_VALUE, captures, names);
        return true;
      }
    }
    Optional<Archive> archive = Archive.detect(member);
    captures.enter(String.join("/", names));
    if (archive.isPresent()) {
      archive.get().read(member, 0, Archive.Span.NONE, captures);
    }
    return archive.isPresent();
  }

  /** Null unless the member is itself a valid container. */
  private static @Nullable Container inner(ByteWindow member, long size, int depth)
      throws IOException {
    if (depth >= MAX_DEPTH) {
      return null;
    }
    return Wacz.isZip(member)
        ? Wacz.open(member, size).orElse(null)
        : Tar.open(member).orElse(null);
  }
}
