package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a link out of the wrapper that a platform or a mail filter has put around it. */
public final class Redirectors {
  private static final String REST = "{rest}";
  private static final String PROOFPOINT = "{proofpoint}";
  private static final String BING = "{bing}";
  static final Set<String> PLACES = Set.of(REST, PROOFPOINT, BING);

  /** A mail that was forwarded has passed several filters. */
  private static final int MAX_WRAPPINGS = 4;

  private static final Pattern PROOFPOINT_3 = Pattern.compile("/v3/__(.+?)__;([\\w-]*)");
  private static final Pattern PROOFPOINT_GAP = Pattern.compile("\\*(?:\\*([\\w-]))?");
  private static final String BASE64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

  private final AddressRules rules;

  public Redirectors(Platforms platforms) {
    rules = platforms.addresses(PlatformRule.Kind.REDIRECTOR);
  }

  /** Where a canonical URL leads. One that wraps nothing comes back as it is. */
  public String unwrap(String url) {
    String target = url;
    for (int i = 0; i < MAX_WRAPPINGS; i++) {
      String inner = inner(target);
      if (inner == null) {
        break;
      }
      target = inner;
    }
    return target;
  }

  /** The addresses among a URL's parameters. One that starts with a slash is on the base's host. */
  public static Stream<String> addressesIn(String url, String base) {
    return parameters(url)
        .map(part -> part.substring(part.indexOf('=') + 1))
        .map(
            value ->
                PercentEncoding.decode(value).startsWith("/")
                    ? Urls.resolve(base, PercentEncoding.decode(value), UTF_8)
                    : address(value))
        .flatMap(Stream::ofNullable);
  }

  private @Nullable String inner(String url) {
    int query = url.indexOf('?');
    List<AddressRules.Hit> hits = rules.all(url, query >= 0 && url.indexOf("http", query) >= 0);
    for (int i = 0; i < hits.size(); i++) {
      String target;
      try {
        target = target(url, hits.get(i));
      } catch (IllegalArgumentException badEncoding) {
        continue;
      }
      if (target != null) {
        return target;
      }
    }
    return null;
  }

  private static @Nullable String target(String url, AddressRules.Hit hit) {
    return switch (hit.word()) {
      case REST -> rest(url.substring(hit.end()));
      case PROOFPOINT -> proofpoint(url);
      case BING -> bing(parameter(url, "u"));
      case "*" -> onlyForeignAddress(url);
      default -> address(parameter(url, hit.word()));
    };
  }

  /** A parameter's value, still encoded; empty if there is none. */
  private static String parameter(String url, String name) {
    return parameters(url)
        .filter(part -> part.regionMatches(true, 0, name + "=", 0, name.length() + 1))
        .map(part -> part.substring(name.length() + 1))
        .findFirst()
        .orElse("");
  }

  private static Stream<String> parameters(String url) {
    int query = url.indexOf('?');
    return query < 0 ? Stream.empty() : Stream.of(url.substring(query + 1).split("&", 0));
  }

  private static @Nullable String onlyForeignAddress(String url) {
    List<String> found =
        parameters(url)
            .map(part -> Urls.isAbsolute(part) ? part : part.substring(part.indexOf('=') + 1))
            .map(Redirectors::address)
            .filter(
                target -> target != null && !Objects.equals(Hosts.ofUrl(target), Hosts.ofUrl(url)))
            .distinct()
            .toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  /** Many wrappers leave an address as it is. Its escapes are then its own. */
  private static @Nullable String address(String value) {
    String text = value;
    for (int i = 0; i < 2 && !Urls.isAbsolute(text); i++) {
      text = PercentEncoding.decode(text);
    }
    return Urls.isAbsolute(text) ? Urls.canonical(text) : null;
  }

  /** The AMP caches leave out the scheme, and add parameters of their own. */
  private static @Nullable String rest(String rest) {
    String text = rest.replaceFirst("^[/?]+", "");
    String whole = address(text);
    int slash = text.indexOf('/');
    return whole == null && slash > 0 && TopLevelDomains.isHost(text.substring(0, slash))
        ? Urls.canonical("https://" + text.replaceFirst("[?&](amp_js_v|amp_gsa|usqp)=.*", ""))
        : whole;
  }

  private static @Nullable String bing(String value) {
    return value.startsWith("a1") ? address(fromBase64(value.substring(2))) : null;
  }

  /**
   * Proofpoint's version 2 writes - for % and _ for /. Version 3 puts * for some characters, or **
   * and a digit of base 64 for a run, and lists those characters in base 64 after the address.
   */
  private static @Nullable String proofpoint(String url) {
    Matcher parts = PROOFPOINT_3.matcher(url);
    if (!parts.find()) {
      String value = parameter(url, "u");
      return address(url.contains("/v2/url") ? value.replace('-', '%').replace('_', '/') : value);
    }
    PrimitiveIterator.OfInt listed = fromBase64(parts.group(2)).codePoints().iterator();
    return Urls.canonical(
        PROOFPOINT_GAP
            .matcher(parts.group(1))
            .replaceAll(
                gap -> {
                  StringBuilder run = new StringBuilder();
                  int length = gap.group(1) == null ? 1 : BASE64.indexOf(gap.group(1)) + 2;
                  for (int i = 0; i < length && listed.hasNext(); i++) {
                    run.appendCodePoint(listed.nextInt());
                  }
                  return Matcher.quoteReplacement(run.toString());
                }));
  }

  private static String fromBase64(String text) {
    return new String(Base64.getUrlDecoder().decode(text), UTF_8);
  }
}
