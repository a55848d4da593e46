package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.formats.bytes.TextEncoding;
import org.jspecify.annotations.Nullable;

/** Chooses a page's character set as a browser does: by BOM, header, meta tag or content. */
final class Charsets {
  private static final String GBK = "x-mswin-936";

  private static final int DECLARATION_BYTES = 16 << 10;
  private static final Pattern IN_HEADER =
      Pattern.compile("charset\\s*+[=:][\\s\"']*+([\\w.:-]++)");
  private static final Pattern IN_PAGE =
      Pattern.compile(
          "(?is)<!--.*?(?:-->|\\z)|<(?:meta\\s[^<>]{0,500}?charset|\\?xml\\s[^<>]{0,100}?encoding)\\s*+=[\\s\"']*+([\\w.:-]++)");

  /** The supersets that the Encoding Standard has browsers use, by Java's names. */
  private static final Map<String, String> SUPERSETS =
      Map.ofEntries(
          entry("US-ASCII", "windows-1252"),
          entry("ISO-8859-1", "windows-1252"),
          entry("ISO-8859-9", "windows-1254"),
          entry("TIS-620", "x-windows-874"),
          entry("x-iso-8859-11", "x-windows-874"),
          entry("GB2312", GBK),
          entry("GBK", GBK),
          entry("Shift_JIS", "windows-31j"),
          entry("EUC-KR", "x-windows-949"),
          entry("Big5", "Big5-HKSCS"));

  /** Labels that Java lacks, reduced to letters and digits. */
  private static final Map<String, String> LABELS =
      Map.ofEntries(
          entry("shiftjis", "Shift_JIS"),
          entry("xsjis", "Shift_JIS"),
          entry("xgbk", "GBK"),
          entry("chinese", "GBK"),
          entry("gb231280", "GBK"),
          entry("ksc56011987", "EUC-KR"),
          entry("iso88598i", "ISO-8859-8"),
          entry("macintosh", "x-MacRoman"),
          entry("maccyrillic", "x-MacCyrillic"),
          entry("utf16", "UTF-16LE"));

  private Charsets() {}

  /** Browsers decode GBK as its superset, but do not encode queries in that. */
  static Charset forDecoding(Charset charset) {
    return charset.name().equals(GBK) ? Charset.forName("GB18030") : charset;
  }

  static Charset of(byte[] bytes, int start, int end, String contentType) {
    byte[] head = Arrays.copyOfRange(bytes, start, Math.min(end, start + 4));
    TextEncoding marked = TextEncoding.of(head, head.length);
    if (marked.bomLength() > 0) {
      return marked.charset();
    }
    Matcher header = IN_HEADER.matcher(contentType);
    Charset charset = header.find() ? forLabel(header.group(1)) : null;
    if (charset != null) {
      return charset;
    }
    charset =
        declared(
            new String(
                bytes,
                start,
                Math.min(end - start, DECLARATION_BYTES),
                StandardCharsets.ISO_8859_1),
            contentType.contains("xhtml"));
    if (charset == null) {
      return CharsetDetector.detect(bytes, start, end);
    }
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return charset.name().startsWith("UTF") ? UTF_8 : charset;
  }

  /** In HTML, as against XHTML, an XML declaration counts only where no meta tag does. */
  private static @Nullable Charset declared(String html, boolean xml) {
    Charset fallback = null;
    Matcher tag = IN_PAGE.matcher(html);
    // Letting the pattern search by itself took a third of the time on pages that declare nothing.
    for (int at = html.indexOf('<');
        at >= 0 && at + 1 < html.length();
        at = html.indexOf('<', at + 1)) {
      if ("!?mM".indexOf(html.charAt(at + 1)) >= 0 && tag.region(at, html.length()).lookingAt()) {
        Charset charset = tag.group(1) == null ? null : forLabel(tag.group(1));
        if (charset != null && (xml || html.charAt(at + 1) != '?')) {
          return charset;
        }
        fallback = fallback == null ? charset : fallback;
        at = tag.end() - 1;
      }
    }
    return fallback;
  }

  /** Accepts the usual misspellings too: "utf_8", "iso8859-1", "win-1251", "cp-1250". */
  static @Nullable Charset forLabel(String label) {
    if (label.equalsIgnoreCase("utf-8")) {
      return UTF_8;
    }
    String bare = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    Charset charset = known(LABELS.getOrDefault(bare, label));
    if (charset == null) {
      charset =
          known(
              bare.replaceFirst("^(?:iso)?8859", "iso-8859-")
                  .replaceFirst("^x?(?:win|windows?|cp)(?=125|874)", "windows-"));
    }
    if (charset == null || !charset.canEncode()) {
      return null;
    }
    return Charset.forName(SUPERSETS.getOrDefault(charset.name(), charset.name()));
  }

  private static @Nullable Charset known(String name) {
    // Charset.forName searches every provider each time that a name is unknown, which is slow.
    return Known.BY_LABEL.get(name.toLowerCase(Locale.ROOT));
  }

  private static final class Known {
    static final Map<String, Charset> BY_LABEL =
        Charset.availableCharsets().values().stream()
            .flatMap(
                charset ->
                    Stream.concat(Stream.of(charset.name()), charset.aliases().stream())
                        .map(label -> entry(label.toLowerCase(Locale.ROOT), charset)))
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
  }
}
