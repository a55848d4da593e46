package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.bytes.Ascii;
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
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.formats.urls.Urls;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * MHTML (RFC 2557), in which browsers save a page with its frames and images. The page is read, and
 * so are the frames from its own site.
 */
public final class MhtmlFormat implements FileFormat {
  private static final int HEAD_BYTES = 16 << 10;
  private static final Pattern FIRST_FIELD = Pattern.compile("[A-Za-z][\\w-]*+: ");
  private static final String LOCATION = "Content-Location";

  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    MimePart head = message(file, HEAD_BYTES);
    if (head == null
        || !(head.type().startsWith("multipart/related")
            || (head.isHtml() && !head.fields().get(LOCATION).isEmpty()))) {
      return Optional.empty();
    }
    MimePart message = Objects.requireNonNull(message(file, Limits.RECORD_BYTES));
    List<MimePart> parts = message.parts();
    String snapshot = message.fields().get("Snapshot-Content-Location");
    String start = message.parameter("start");
    MimePart page =
        parts.stream()
            .filter(MimePart::isHtml)
            .min(
                Comparator.comparing(
                    part -> start.isEmpty() || !part.fields().get("Content-ID").equals(start)))
            .orElseThrow(
                () ->
                    UnreadableException.damaged(
                        "this MHTML file holds no web page; save the page again"));
    String url =
        Stream.of(page.fields().get(LOCATION), snapshot, message.fields().get(LOCATION))
            .map(Urls::canonical)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(
                () ->
                    new UnreadableException(
                        "this mail or MHTML file names no http(s) address for its page; give pages that were saved from the web"));
    long time = SaverStamp.parseTime(message.fields().get("Date")).orElse(origin.modified());
    return Optional.of(new Snapshot(url, time, page, parts, origin.size()));
  }

  /** The file's first bytes as a message; null unless they start with a header. */
  private static @Nullable MimePart message(ByteWindow file, int maxBytes) throws IOException {
    file.moveTo(0);
    boolean whole = file.fill(maxBytes + 1) <= maxBytes;
    RecordBlock head = RecordBlock.peek(file, maxBytes);
    int start = TextEncoding.skipBom(head.bytes(), head.start(), head.end());
    while (start < head.end() && Ascii.isLineBreak(head.bytes()[start])) {
      start++;
    }
    return FIRST_FIELD
            .matcher(TextEncoding.lenient(head.bytes(), start, Math.min(head.end(), start + 80)))
            .lookingAt()
        ? MimePart.parse(new RecordBlock(head.bytes(), start, head.end(), whole))
        : null;
  }

  private record Snapshot(String url, long time, MimePart page, List<MimePart> parts, long size)
      implements FormatReader {
    @Override
    public boolean isSplittable() {
      return false;
    }

    /** The folder may hold other pages that were saved by hand. */
    @Override
    public FormatConfidence requiredOfOtherFiles() {
      return FormatConfidence.LOOSE_PAGE;
    }

    @Override
    public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
        throws IOException {
      stats.setFormat("mhtml");
      // Chrome rewrites a frame's address as "cid:" and the id of its part.
      Map<String, String> frames = new HashMap<>();
      for (MimePart part : parts) {
        if (!part.fields().get(LOCATION).isEmpty()) {
          frames.put(
              "cid:" + part.fields().get("Content-ID").replaceAll("[<>]", ""),
              part.fields().get(LOCATION));
        }
      }
      CaptureReader captures = new CaptureReader(scope, stats, sink);
      Sites sites = scope.platforms().sites();
      for (MimePart part : parts) {
        boolean root = part.equals(page);
        String address =
            root ? url : part.isHtml() ? Urls.canonical(part.fields().get(LOCATION)) : null;
        if (address != null
            && (root || (!address.equals(url) && sites.of(address).equals(sites.of(url))))) {
          captures.readSaved(
              address, time, part.decoded(), part.type(), link -> frames.getOrDefault(link, link));
        } else {
          stats.addRecords(1);
          stats.countLoss(part.isHtml() ? Loss.OTHER_RECORDS : Loss.NOT_HTML);
        }
      }
      if (!parts.get(parts.size() - 1).body().whole()) {
        if (size > Limits.RECORD_BYTES) {
          stats.countLoss(Loss.LARGE_BODIES, page.body().whole() ? 1 : 0);
        } else {
          stats.damage(size, "the file is cut off");
        }
      }
    }
  }
}
