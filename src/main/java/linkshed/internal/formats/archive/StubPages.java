package linkshed.internal.formats.archive;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.html.HtmlDocument;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.PlatformRule;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Redirectors;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a stub leads: a page that has nothing to say, and sends its reader on without a plain
 * refresh. Shorteners such as t.co answer browsers with one.
 */
final class StubPages {
  private static final int MAX_BYTES = 4096;
  private static final int MAX_TEXT = 200;

  /** The most text on a redirector's "You are leaving" page. An AMP cache has the whole article. */
  private static final int MAX_WARNING = 1000;

  private static final Pattern SCRIPT = Pattern.compile("(?is)<script\\b[^>]*+>(.*?)</script");
  private static final Pattern MOVE =
      Pattern.compile(
          "\\blocation(?:\\.(?:replace|assign)\\s*+\\(|(?:\\.href)?\\s*+=)\\s*+([\"'])([^\"']++)\\1(?!\\s*+\\+)");
  private static final Pattern CONDITION =
      Pattern.compile("\\b(?:if|switch|function\\s++\\w++)\\s*+\\(");
  private static final Pattern REFRESH =
      Pattern.compile("(?i)<meta\\b[^>]*?content=[\"']?\\d[\\s;,]++url=['\"]?([^'\">]++)");

  private StubPages() {}

  /** The reference that a stub leads to, as written; null for any other page. */
  static @Nullable String target(
      String url, HtmlDocument document, RecordBlock body, Platforms platforms) {
    String wrapped =
        document.text().length() > MAX_WARNING ? url : new Redirectors(platforms).unwrap(url);
    if (!wrapped.equals(url)) {
      return wrapped;
    } else if (body.length() > MAX_BYTES
        || document.text().length() > MAX_TEXT
        || document.anchors().size() > 1) {
      return null;
    }
    String markup = new String(body.bytes(), body.start(), body.length(), document.charset());
    String linked = document.anchors().isEmpty() ? null : document.anchors().get(0).href();
    Matcher meta = REFRESH.matcher(markup);
    String refreshed = meta.find() ? Parser.unescapeEntities(meta.group(1), true) : null;
    boolean mute = linked == null && document.text().isBlank();
    boolean scripted = false;
    for (Matcher script = SCRIPT.matcher(markup); script.find(); ) {
      scripted = true;
      Matcher move = MOVE.matcher(script.group(1));
      String moved = move.find() ? move.group(2).replace("\\/", "/") : null;
      if (moved != null
          && (moved.equals(linked)
              || (linked == null && moved.equals(refreshed))
              || (mute && !CONDITION.matcher(script.group(1)).find()))) {
        return moved;
      }
    }
    if (platforms.lists(PlatformRule.Kind.SHORTENER, url)
        && Hosts.pathStart(url) + 1 < url.length()) {
      return foreign(refreshed != null ? refreshed : linked, url);
    }
    // Beside a script or some text, a refresh in noscript leads to a fallback.
    return mute && !scripted ? foreign(refreshed, url) : null;
  }

  private static @Nullable String foreign(@Nullable String reference, String url) {
    String host = reference == null ? null : Hosts.ofUrl(reference);
    return host == null || host.equals(Hosts.ofUrl(url)) ? null : reference;
  }
}
