package linkshed.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Pattern;
import linkshed.internal.formats.archive.Archive;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.Compression;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.UnreadableException;
import org.jspecify.annotations.Nullable;

/**
 * Recognises what a failed download leaves: an error message, a pointer or stray bytes under the
 * name of the file that was wanted. Two words on a line would otherwise pass for a link.
 */
final class FailedDownloads {
  private static final int HEAD_BYTES = 512;
  private static final int SHOWN_CHARS = 60;
  private static final String AGAIN = "; its download probably failed, so download it again";

  private static final Pattern LFS_POINTER =
      Pattern.compile("version https://\\S*(git-lfs|hawser)\\S*\\s+oid ");
  private static final Pattern HTTP_ERROR =
      Pattern.compile(
          "(?i)\\s*(error:? )?([45]\\d\\d:? )?(access denied|permission denied|not found|forbidden|unauthori[sz]ed|bad (request|gateway)|service unavailable|gateway time-?out|error [45]\\d\\d)[.!]?\\s*");
  private static final Pattern PACKED = Pattern.compile(".*\\.(gz|tgz|zst|zip|tar|bz2|xz)");

  private FailedDownloads() {}

  /** Refuses the texts that are no input under any name. */
  static void refuseByContent(ByteWindow file) throws IOException, UnreadableException {
    String head = head(file);
    if (LFS_POINTER.matcher(head).lookingAt()) {
      throw UnreadableException.damaged(
          "this is a Git LFS pointer, not the file that it stands for; fetch that with 'git lfs pull'");
    } else if (HTTP_ERROR.matcher(head).matches()) {
      throw UnreadableException.damaged(
          "the file holds only the message '" + head.strip() + "'" + AGAIN);
    }
  }

  /**
   * Refuses a file that is not what its name promises, unless its content is beyond doubt.
   *
   * @param confidence that of the format which claims it; null if none does
   */
  static void refuseByName(
      ByteWindow file, FileOrigin origin, @Nullable FormatConfidence confidence)
      throws IOException, UnreadableException {
    if (Archive.isNamedAsOne(origin.name()) && confidence != FormatConfidence.SURE) {
      throw UnreadableException.damaged(
          "the file is named as a web archive, but "
              + describe(head(file))
              + AGAIN
              + ", or else rename it");
    } else if (confidence == FormatConfidence.DOUBTFUL
        && origin.size() < HEAD_BYTES
        && PACKED.matcher(origin.name()).matches()
        && Compression.of(file).isEmpty()) {
      throw UnreadableException.damaged(
          "the file is named as packed, but "
              + describe(head(file))
              + AGAIN
              + ", or else rename it");
    }
  }

  private static String describe(String head) {
    if (head.isBlank()) {
      return "is empty";
    }
    String line = head.strip().lines().findFirst().orElseThrow();
    return TextEncoding.isBinary(head)
        ? "holds no record"
        : "starts with '" + line.substring(0, Math.min(line.length(), SHOWN_CHARS)) + "'";
  }

  private static String head(ByteWindow file) throws IOException {
    try (TextInput input = new TextInput(file, UTF_8)) {
      return input.peek(HEAD_BYTES);
    }
  }
}
