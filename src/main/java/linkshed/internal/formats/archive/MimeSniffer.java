package linkshed.internal.formats.archive;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.TextEncoding;

/** Detects HTML without a content type, after the WHATWG MIME Sniffing Standard. */
final class MimeSniffer {
  private static final int HEAD_BYTES = 1445;
  private static final Set<String> UNKNOWN_TYPES =
      Set.of("unknown/unknown", "application/unknown", "*/*");
  private static final Pattern HTML =
      Pattern.compile(
          "(?i)\\s*+<(?:!doctype\\s+html|html|head|title|body|h1|!--|(?:script|iframe|div|font|table|a|style|b|br|p)[\\s>])");
  private static final Pattern WHOLE_PAGE =
      Pattern.compile("(?i)\\s*+<(?:!doctype\\s+html|html[\\s>])");
  private static final Pattern SAVED_PAGE =
      Pattern.compile(
          "(?is)\\s*+(?:<\\?xml.*?\\?>\\s*+|<!--.*?-->\\s*+){0,8}+<(?:!doctype\\s+html|(?:html|head|title|body|meta|base|link|frameset|center|h[1-6]|script|iframe|div|font|table|a|style|b|br|p|img|ul|pre)[\\s>])");

  private MimeSniffer() {}

  /** Whether a lower-case content type is missing or generic, as ARC's "no-type" is. */
  static boolean isUnknown(String type) {
    return !type.contains("/")
        || type.startsWith("application/http")
        || UNKNOWN_TYPES.contains(type.split("[;,]", 2)[0].strip());
  }

  static boolean isHtml(RecordBlock body) {
    return HTML.matcher(head(body, HEAD_BYTES)).lookingAt();
  }

  static boolean isWholePage(RecordBlock file) {
    return WHOLE_PAGE.matcher(head(file, HEAD_BYTES)).lookingAt();
  }

  /**
   * A saved file has no content type, so more opening tags count as HTML. A comment alone does not,
   * since XML has those too.
   */
  static boolean isSavedPage(RecordBlock file) {
    return SAVED_PAGE.matcher(head(file, file.length())).lookingAt();
  }

  private static String head(RecordBlock body, int most) {
    byte[] head =
        Arrays.copyOfRange(body.bytes(), body.start(), Math.min(body.end(), body.start() + most));
    return TextEncoding.of(head, head.length).decode(head, head.length);
  }
}
