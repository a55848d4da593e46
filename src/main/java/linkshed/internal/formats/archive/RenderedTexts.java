package linkshed.internal.formats.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.RenderedText;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text that Browsertrix Crawler takes from a page once its scripts have run. It writes a
 * resource record named {@code urn:text:URL}, and one named {@code urn:textFinal:URL} if scrolling
 * and clicking changed the text. They are in UTF-8, in a WARC of their own, and dated after the
 * page.
 */
final class RenderedTexts {
  private static final List<String> PREFIXES = List.of("urn:text:", "urn:textFinal:");
  private static final Pattern BLANKS = Pattern.compile("[\\h\\p{Cntrl}]+");

  private RenderedTexts() {}

  /** Null for a record of any other kind. */
  static @Nullable RenderedText read(HeaderFields record, RecordBlock block) {
    String uri = CaptureAddress.unbracketed(record.get(RecordHeader.TARGET));
    for (String prefix : PREFIXES) {
      String url =
          uri.regionMatches(true, 0, prefix, 0, prefix.length())
              ? Urls.canonical(uri.substring(prefix.length()))
              : null;
      if (url != null) {
        String text =
            new String(block.bytes(), block.start(), block.length(), UTF_8)
                .lines()
                .map(line -> BLANKS.matcher(line).replaceAll(" ").strip())
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
        // The final text is the later one, even where dates are in whole seconds.
        return new RenderedText(
            url,
            Timestamps.lenient(record.get(RecordHeader.DATE)) + PREFIXES.indexOf(prefix),
            text);
      }
    }
    return null;
  }
}
