package linkshed.internal.formats.archive;

import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.ReplayedUrl;
import linkshed.internal.formats.urls.Urls;
import org.jspecify.annotations.Nullable;

/**
 * The page and time that a record is about. For a page that was fetched from a replay service, they
 * are those of the original capture.
 *
 * @param url canonical; null if it is no http(s) URL
 * @param service the host of that service, or null
 */
record CaptureAddress(@Nullable String url, long time, @Nullable String service) {
  static CaptureAddress of(
      HeaderFields record, String uriField, String dateField, Platforms platforms) {
    String url = Urls.canonical(unbracketed(record.get(uriField)));
    ReplayedUrl replayed = url == null ? null : ReplayedUrl.of(url, platforms);
    return url == null || replayed == null
        ? new CaptureAddress(url, Timestamps.lenient(record.get(dateField)), null)
        : new CaptureAddress(
            replayed.original(), Timestamps.lenient(replayed.timestamp()), Hosts.ofUrl(url));
  }

  /** Wget writes angle brackets, as the grammar of WARC 1.0 wrongly asked. */
  static String unbracketed(String uri) {
    return uri.startsWith("<") && uri.endsWith(">") ? uri.substring(1, uri.length() - 1) : uri;
  }
}
