package linkshed.internal.formats.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.UsageException;

/**
 * An HTTP or HTTPS address, which may hold secrets. Only {@link #shown} may be printed or stored.
 *
 * @param url as it is requested: without a user and password, but with its query unchanged
 * @param authorization the value of that header; empty for none
 */
public record WebAddress(String url, String authorization) {
  private static final Pattern PARTS =
      Pattern.compile("(?is)(https?://)(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(?:\\?([^#]*))?.*");

  /** The parameters of a WASAPI query. Any other may be a signature. */
  private static final Pattern PUBLIC_PARAMETER =
      Pattern.compile(
          "(collection|crawl|crawl-(time|start)-(after|before)|filename|filetype|page|page_size)=.*");

  public static boolean isOne(String typed) {
    return typed.regionMatches(true, 0, "http://", 0, 7)
        || typed.regionMatches(true, 0, "https://", 0, 8);
  }

  /** A user and password in the address become its authorization. */
  public static WebAddress parse(String typed) {
    Matcher parts = PARTS.matcher(typed);
    // A slash in a password ends the host early, and would be shown as a part of the path.
    if (!parts.matches()
        || !parts.group(3).matches("(\\[[0-9a-fA-F:.]+]|[^:\\s\\[\\]]+)(:\\d{1,5})?")) {
      throw new UsageException(
          "an http address is malformed; check its host and port, and write any /, ? or # in a password as %2F, %3F or %23");
    }
    String login =
        parts.group(2) == null
            ? ""
            : URLDecoder.decode(
                parts.group(2).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    String query = parts.group(5) == null ? "" : "?" + parts.group(5);
    return new WebAddress(
        parts.group(1).toLowerCase(Locale.ROOT) + parts.group(3) + escaped(parts.group(4) + query),
        login.isEmpty() ? "" : basic(login.contains(":") ? login : login + ":"));
  }

  /** Only what a request cannot hold is escaped, since a signature covers the exact text. */
  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      out.append(b > ' ' && b < 0x7f ? Character.toString(b) : String.format("%%%02X", b));
    }
    return out.toString();
  }

  static String basic(String userAndPassword) {
    return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
  }

  private String part(int group) {
    Matcher parts = PARTS.matcher(url);
    return parts.matches() ? Objects.requireNonNullElse(parts.group(group), "") : "";
  }

  public String host() {
    return part(3).replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
  }

  /** With a slash at its start, and as it is requested. */
  public String path() {
    return part(4).isEmpty() ? "/" : part(4);
  }

  boolean isSecure() {
    return url.startsWith("https:");
  }

  /** Without anything that may be a secret. */
  public String shown() {
    String query =
        Stream.of(part(5).split("&", -1))
            .filter(PUBLIC_PARAMETER.asMatchPredicate())
            .collect(Collectors.joining("&"));
    return part(1) + part(3) + part(4) + (query.isEmpty() ? "" : "?" + query);
  }

  /** A name below this address, which is taken for a folder. Its query stays at the end. */
  public WebAddress child(String name) {
    String query = part(5).isEmpty() ? "" : (name.contains("?") ? "&" : "?") + part(5);
    return new WebAddress(
        part(1)
            + part(3)
            + path().replaceFirst("/?$", "/")
            + escaped(name.replaceFirst("^/", ""))
            + query,
        authorization);
  }

  /**
   * Where a redirect or a link leads. The authorization goes only to the same server, or to the
   * same host over HTTPS.
   */
  public WebAddress resolve(String reference) {
    String target;
    try {
      // URL drops the file's name before a bare query.
      target =
          reference.startsWith("?")
              ? part(1) + part(3) + part(4) + reference
              : new URL(new URL(url), reference).toString();
    } catch (MalformedURLException e) {
      target = "";
    }
    if (!isOne(target)) {
      throw new UsageException(shown() + " leads to something that is no http address; check it");
    }
    WebAddress next = parse(target);
    boolean sameServer = (next.part(1) + next.part(3)).equalsIgnoreCase(part(1) + part(3));
    boolean upgraded = !isSecure() && next.isSecure() && next.host().equals(host());
    return sameServer || upgraded ? next.orAuthorized(authorization) : next;
  }

  /** This address, with the given authorization if it has none. */
  WebAddress orAuthorized(String other) {
    return authorization.isEmpty() ? new WebAddress(url, other) : this;
  }

  @Override
  public String toString() {
    return shown();
  }
}
