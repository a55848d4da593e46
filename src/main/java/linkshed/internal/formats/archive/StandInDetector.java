package linkshed.internal.formats.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.internal.formats.html.HtmlDocument;
import linkshed.internal.formats.input.Zone;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.PlatformRule;
import linkshed.internal.formats.urls.PlatformRule.Kind;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.Suspicion;
import linkshed.internal.records.ThinPage;
import org.jspecify.annotations.Nullable;

/**
 * Tells a page from a stand-in that came with status 200: a bot check, a soft 404 or a parked
 * domain. It sees one capture, so it is sure only of plain cases. The rest it describes, for
 * merging to weigh against the URL's other captures.
 */
final class StandInDetector {
  /** The most text outside menus that a thin page has. */
  private static final int THIN = 500;

  // The lengths from which a line is a sentence, more than a notice has, and a paragraph.
  private static final int SENTENCE = 60;
  private static final int LONG_SENTENCE = 100;
  private static final int PARAGRAPH = 160;

  private static final int FEW_LINKS = 5;
  private static final int SEARCHED_BYTES = 64 << 10;
  private static final Pattern TITLE_PARTS =
      Pattern.compile("\\s[|\u2013\u2014\u00b7\u00bb-]\\s|\\|");
  private static final Pattern PASSWORD = Pattern.compile("type=[\"']?(?i:password)");

  /** A capture is either sure to be a stand-in, or thin, or neither. */
  record Finding(boolean standIn, @Nullable ThinPage thin) {
    static final Finding PAGE = new Finding(false, null);
    static final Finding STAND_IN = new Finding(true, null);
  }

  private final List<String> markers;
  private final List<String> notices;
  private final List<List<String>> headers;

  StandInDetector(Platforms platforms) {
    markers = platforms.rules(Kind.MARKER).stream().map(PlatformRule::subject).toList();
    notices =
        platforms.rules(Kind.NOTICE).stream()
            .map(rule -> letters(rule.subject()))
            .filter(words -> !words.isEmpty())
            .toList();
    headers =
        markers.stream()
            .map(marker -> List.of(marker.split(": ", 2)))
            .filter(parts -> parts.size() == 2)
            .toList();
  }

  /** The body is null in a WAT, which does not show how much text a page has. */
  Finding examine(
      String url,
      HtmlDocument document,
      List<Outlink> links,
      HeaderFields http,
      @Nullable RecordBlock body) {
    for (List<String> header : headers) {
      if (http.get(header.get(0)).equalsIgnoreCase(header.get(1))) {
        return Finding.STAND_IN;
      }
    }
    Content content = Content.of(document);
    if (body == null || content.length > THIN) {
      // A "not found" may stand among menus that no markup sets apart.
      return content.longest < PARAGRAPH && isTitleNotice(document.title())
          ? new Finding(false, new ThinPage(Suspicion.NOTICE, content.length, 0, true, false))
          : Finding.PAGE;
    }
    String markup =
        new String(body.bytes(), body.start(), Math.min(body.length(), SEARCHED_BYTES), ISO_8859_1);
    if (content.longest < PARAGRAPH && markers.stream().anyMatch(markup::contains)) {
      return Finding.STAND_IN;
    }
    String host = String.valueOf(Hosts.ofUrl(url));
    List<String> lines =
        Stream.concat(Stream.of(document.title()), content.lines.stream())
            .map(line -> letters(line.toLowerCase(Locale.ROOT).replace(host, "")))
            .toList();
    String wording = String.join("\n", lines);
    List<String> found = notices.stream().filter(wording::contains).toList();
    boolean titled =
        !found.isEmpty() && content.longest < PARAGRAPH && isTitleNotice(document.title());
    boolean worded = !found.isEmpty() && content.longest < LONG_SENTENCE;
    List<HtmlDocument.Anchor> own =
        document.anchors().stream().filter(anchor -> anchor.zone() != Zone.MARKED).toList();
    if (worded
        && own.size() <= FEW_LINKS
        && ((titled && own.stream().noneMatch(anchor -> leaves(anchor, host)))
            || (areSeveral(found) && lines.stream().anyMatch(this::isNotice)))) {
      return Finding.STAND_IN;
    }
    boolean deadEnd =
        links.size() <= FEW_LINKS
            && links.stream().noneMatch(link -> leadsOn(link.getTarget(), host));
    Suspicion suspicion = Suspicion.NONE;
    if (titled
        || worded
        || (deadEnd
            && content.longest < LONG_SENTENCE
            && document.title().toLowerCase(Locale.ROOT).contains(host))) {
      suspicion = Suspicion.NOTICE;
    } else if (deadEnd && links.size() <= 2 && content.longest < SENTENCE) {
      suspicion = Suspicion.BARE;
    }
    return new Finding(
        false,
        new ThinPage(
            suspicion,
            content.length,
            wording.hashCode(),
            !links.isEmpty(),
            PASSWORD.matcher(markup).find()));
  }

  private static boolean leaves(HtmlDocument.Anchor anchor, String host) {
    return Urls.isAbsolute(anchor.href()) && !host.equals(Hosts.ofUrl(anchor.href()));
  }

  /** Whether a link leads into the page's own site, beyond its home page. */
  private static boolean leadsOn(String target, String host) {
    return host.equals(Hosts.ofUrl(target)) && Hosts.pathStart(target) + 1 < target.length();
  }

  /** "Page not found" is not a second notice beside "not found". */
  private static boolean areSeveral(List<String> found) {
    return found.stream().filter(one -> found.stream().filter(one::contains).count() == 1).count()
        > 1;
  }

  private boolean isTitleNotice(String title) {
    return Stream.of(TITLE_PARTS.split(title, 0)).anyMatch(part -> isNotice(letters(part)));
  }

  /** Whether a notice's words are three quarters of a line, or more. */
  private boolean isNotice(String line) {
    return notices.stream()
        .anyMatch(notice -> 4 * notice.length() >= 3 * line.length() && line.contains(notice));
  }

  /** In lower case, and without blanks, marks or the digits of a request's number. 404 stays. */
  private static String letters(String text) {
    StringBuilder letters = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      if (Character.isLetter(text.charAt(at))) {
        letters.append(Character.toLowerCase(text.charAt(at)));
      } else if (text.startsWith("404", at)) {
        letters.append('4');
      }
    }
    return letters.toString();
  }

  /**
   * A page's lines outside its menus, read as far as it takes to see that it is neither thin nor a
   * notice.
   *
   * @param longest the length of the longest
   */
  private record Content(List<String> lines, int length, int longest) {
    static Content of(HtmlDocument document) {
      String text = document.text();
      List<String> lines = new ArrayList<>();
      int length = 0;
      int longest = 0;
      for (int start = 0, line = 0;
          start < text.length() && (length <= THIN || longest < PARAGRAPH);
          line++) {
        int end = text.indexOf('\n', start);
        end = end < 0 ? text.length() : end;
        if (document.zones().of(line) != Zone.MARKED) {
          int width = end - start;
          if (length <= THIN && width <= THIN) {
            lines.add(text.substring(start, end));
            width = width(text, start, end);
          }
          length += width;
          longest = Math.max(longest, width);
        }
        start = end + 1;
      }
      return new Content(lines, length, longest);
    }

    /** A character of Chinese, Japanese or Korean says about as much as three letters. */
    private static int width(String text, int start, int end) {
      int width = 0;
      for (int at = start; at < end; at++) {
        width += text.charAt(at) >= 0x3040 && text.charAt(at) <= 0xd7af ? 3 : 1;
      }
      return width;
    }
  }
}
