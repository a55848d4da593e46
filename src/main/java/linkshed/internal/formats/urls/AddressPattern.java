package linkshed.internal.formats.urls;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of the platforms file, such as {@code *.blogspot.{tld}} or {@code github.com/*}. It
 * takes in an address, and all that lies under it.
 */
final class AddressPattern {
  private static final Pattern WILDCARD = Pattern.compile("/\\*\\*|\\*|\\{\\w*}");
  private static final Pattern FORM = Pattern.compile("[a-z0-9*{}._-]+(/[!-~]*)?");
  private static final Map<String, String> NAMED =
      Map.of(
          "{tld}", "[a-z]{2,3}(?:\\.[a-z]{2})?",
          "{xx}", "[a-z]{2}",
          "{nnnn}", "\\d{4}",
          "{token}", "[0-9a-z-]{24,}",
          "/**", "(?:/[^/?#]*+){0,6}");

  /** Where the part of a URL that a pattern took in ends, and what each * stood for. */
  record Match(int end, List<String> stars) {}

  private final String host;
  private final String path;
  private final String hostRegex;
  private final String pathRegex;

  // Compiled on first use, as a crawl meets few of the platforms. A race only compiles twice.
  private volatile @Nullable Pattern hostPattern;
  private volatile @Nullable Pattern pathPattern;

  /** Takes a pasted URL too. Throws an IllegalArgumentException that says what is wrong. */
  AddressPattern(String text) {
    String plain = plain(text);
    int slash = plain.indexOf('/');
    host = (slash < 0 ? plain : plain.substring(0, slash)).toLowerCase(Locale.ROOT);
    path = slash < 0 ? "" : plain.substring(slash);
    if (!FORM.matcher(host + path).matches() || !(host.contains(".") || host.equals("*"))) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is no address; write one such as example.org/users/*, with any letters beyond ASCII encoded as in a URL");
    }
    hostRegex = regex(host, "(.+)");
    pathRegex = regex(path, "([^/?#&]+)") + "(?![^/?#&;])";
  }

  /** Without scheme, "www." and final slash. */
  static String plain(String text) {
    int start = Urls.isAbsolute(text) ? text.indexOf("://") + 3 : 0;
    start += text.regionMatches(true, start, "www.", 0, 4) ? 4 : 0;
    return text.substring(start, Math.max(start, text.length() - (text.endsWith("/") ? 1 : 0)));
  }

  /** Text with wildcards as a regular expression, in which {@code star} stands for each *. */
  static String regex(String text, String star) {
    StringBuilder regex = new StringBuilder();
    int at = 0;
    for (Matcher wildcard = WILDCARD.matcher(text); wildcard.find(); at = wildcard.end()) {
      String meaning = wildcard.group().equals("*") ? star : NAMED.get(wildcard.group());
      if (meaning == null) {
        throw new IllegalArgumentException(
            wildcard.group() + " is no wildcard; use *, **, {tld}, {xx}, {nnnn} or {token}");
      }
      regex.append(Pattern.quote(text.substring(at, wildcard.start()))).append(meaning);
    }
    return regex.append(Pattern.quote(text.substring(at))).toString();
  }

  /**
   * The label that a host must have to match, if any. A last label, such as com, says too little.
   */
  Optional<String> label() {
    List<String> labels = List.of(host.split("\\.", -1));
    return labels.subList(0, labels.size() - 1).stream()
        .filter(label -> label.indexOf('*') < 0 && label.indexOf('{') < 0)
        .max(Comparator.comparingInt(String::length));
  }

  boolean hasPath() {
    return !path.isEmpty();
  }

  int stars() {
    return (int) (host + path.replace("/**", "")).chars().filter(c -> c == '*').count();
  }

  /** Takes the URL's host as {@link Hosts#ofAnyName} gives it. */
  @Nullable Match match(String urlHost, String url) {
    Pattern ofHost = hostPattern;
    if (ofHost == null) {
      hostPattern = ofHost = Pattern.compile(hostRegex);
    }
    Matcher inHost = ofHost.matcher(urlHost);
    if (!inHost.matches()) {
      return null;
    }
    Pattern ofPath = pathPattern;
    if (ofPath == null) {
      pathPattern = ofPath = Pattern.compile(pathRegex, Pattern.CASE_INSENSITIVE);
    }
    Matcher inPath = ofPath.matcher(url).region(Hosts.pathStart(url), url.length());
    if (!inPath.lookingAt()) {
      return null;
    }
    List<String> stars = new ArrayList<>();
    for (Matcher part : List.of(inHost, inPath)) {
      for (int group = 1; group <= part.groupCount(); group++) {
        stars.add(part.group(group));
      }
    }
    return new Match(inPath.end(), stars);
  }
}
