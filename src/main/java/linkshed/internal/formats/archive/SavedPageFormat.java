package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.formats.urls.TopLevelDomains;
import linkshed.internal.formats.urls.Urls;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * HTML files. A page's URL comes from its saver's stamp, or else from its path, since wget and
 * HTTrack leave a folder for each host.
 */
public final class SavedPageFormat implements FileFormat {
  private static final int HEAD_BYTES = 32 << 10;

  /** Stands in where neither the path nor the page names a host. */
  private static final String NO_HOST = "localhost";

  private static final Pattern HOST_FOLDER = Pattern.compile("(.+?)(?:[:_+](\\d{1,5}))?");
  private static final Pattern SAVED_FROM =
      Pattern.compile("<!-- saved from url=\\(\\d+\\)(https?://\\S+)");

  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    file.moveTo(0);
    RecordBlock head = RecordBlock.peek(file, HEAD_BYTES);
    if (!MimeSniffer.isSavedPage(head)) {
      return Optional.empty();
    }
    byte[] bytes = head.copy();
    String text = TextEncoding.of(bytes, bytes.length).decode(bytes, bytes.length);
    SaverStamp stamp = SaverStamp.find(text).orElse(null);
    if (stamp != null) {
      return Optional.of(
          new SavedPage(
              file,
              stamp.url(),
              -1,
              stamp.time().orElse(origin.modified()),
              FormatConfidence.SURE));
    }
    List<String> segments = origin.segments();
    int host = hostFolderIndex(origin);
    Matcher savedFrom = SAVED_FROM.matcher(text);
    if (host < origin.operand() && savedFrom.find()) {
      return Optional.of(
          new SavedPage(
              file, savedFrom.group(1), -1, origin.modified(), FormatConfidence.LOOSE_PAGE));
    }
    // A failed download often leaves an HTML error page under the archive's name.
    if (host < 0 && origin.operand() == segments.size() - 1) {
      throw new UnreadableException(
          "this is a single web page without an address; give the folder of saved pages, a crawl or an edge list");
    }
    List<String> path = segments.subList(1 + (host < 0 ? origin.operand() : host), segments.size());
    // Wget's --backup-converted keeps the unconverted page with the suffix .orig.
    String url =
        "http://"
            + (host < 0 ? NO_HOST : authority(segments.get(host)))
            + "/"
            + String.join("/", path).replace("#", "%23").replaceFirst("\\.orig$", "");
    return Optional.of(
        new SavedPage(
            file,
            url,
            path.size(),
            origin.modified(),
            host >= origin.operand()
                ? FormatConfidence.MIRRORED_PAGE
                : FormatConfidence.LOOSE_PAGE));
  }

  /**
   * The index of the first folder named after a host, from the user's input path down, or else of
   * the nearest above it; or -1.
   */
  private static int hostFolderIndex(FileOrigin origin) {
    List<String> folders = origin.segments().subList(0, origin.segments().size() - 1);
    IntPredicate isHost = at -> at < folders.size() && authority(folders.get(at)) != null;
    // HTTrack's project, which holds the hosts' folders, is often named after one.
    return IntStream.concat(
            IntStream.range(origin.operand(), folders.size())
                .filter(isHost)
                .map(at -> at == origin.operand() && isHost.test(at + 1) ? at + 1 : at),
            IntStream.iterate(origin.operand() - 1, at -> at >= 0, at -> at - 1).filter(isHost))
        .findFirst()
        .orElse(-1);
  }

  /** The host and port that a folder is named after, or null. */
  private static @Nullable String authority(String folder) {
    Matcher parts = HOST_FOLDER.matcher(folder);
    if (!parts.matches()
        || !(TopLevelDomains.isHost(parts.group(1)) || parts.group(1).equals(NO_HOST))) {
      return null;
    }
    return parts.group(1) + (parts.group(2) == null ? "" : ":" + parts.group(2));
  }

  /** {@code depth} is the number of "../" from the page to the folder that holds the hosts. */
  private record SavedPage(
      ByteWindow file, String url, int depth, long time, FormatConfidence confidence)
      implements FormatReader {
    @Override
    public boolean isSplittable() {
      return false;
    }

    /** A folder of stamped pages may hold others that were saved by hand. */
    @Override
    public FormatConfidence requiredOfOtherFiles() {
      return confidence == FormatConfidence.SURE ? FormatConfidence.LOOSE_PAGE : confidence;
    }

    @Override
    public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
        throws IOException {
      stats.setFormat("html");
      file.moveTo(0);
      boolean whole = file.fill(Limits.RECORD_BYTES + 1) <= Limits.RECORD_BYTES;
      int end = file.at() + file.fillUpTo(Limits.RECORD_BYTES);
      RecordBlock body = new RecordBlock(file.bytes(), file.at(), end, whole);
      new CaptureReader(scope, stats, sink)
          .readSaved(Urls.canonical(url), time, body, "", this::restore);
    }

    /**
     * Undoes link conversion by wget or HTTrack, which escapes "?" and writes a link to another
     * host as "../host/path".
     */
    private String restore(String reference) {
      if (depth < 0 || Urls.isAbsolute(reference)) {
        return reference;
      }
      String plain =
          reference.contains("?")
              ? reference
              : reference.replaceFirst("%3[Ff]", "?").replace("%25", "%");
      String up = "../".repeat(depth);
      int slash = plain.startsWith(up) ? plain.indexOf('/', up.length()) : -1;
      String other =
          slash < 0
              ? null
              : authority(plain.substring(up.length(), slash).replaceFirst("%3[Aa]", ":"));
      return other == null ? plain : "http://" + other + plain.substring(slash);
    }
  }
}
