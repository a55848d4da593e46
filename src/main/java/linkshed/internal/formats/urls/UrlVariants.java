package linkshed.internal.formats.urls;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** URL normalisation for deduplication: finds the variants that usually are one page. */
public final class UrlVariants {

  private static final Pattern INDEX_FILE =
      Pattern.compile("(?i)index\\.(s?html?|php\\d?|aspx?|jsp|cfm|cgi)|default\\.(html?|aspx?)");
  private static final Pattern PATH_SESSION =
      Pattern.compile(
          "(?i);(jsessionid|phpsessid|sessionid|sid)=[^/?;]*|/\\((S\\([a-z0-9]{24}\\)|[a-z0-9]{24})\\)(?=/)");

  private final AddressRules sameAddresses;

  /** The parameters that change no page on any host, and those of some hosts. */
  private final Pattern tracking;

  private final AddressRules trackingByHost = new AddressRules();

  UrlVariants(AddressRules sameAddresses, List<PlatformRule> parameters) {
    this.sameAddresses = sameAddresses;
    StringJoiner anywhere = new StringJoiner("|");
    for (PlatformRule rule : parameters) {
      String regex =
          AddressPattern.regex(rule.subject(), "[^=]*")
              + (rule.subject().contains("=") ? "" : "(?:=.*)?");
      if (rule.word().isEmpty()) {
        anywhere.add(regex);
      } else {
        trackingByHost.add(new AddressPattern(rule.word()), "(?i)" + regex);
      }
    }
    tracking = Pattern.compile(anywhere.toString(), Pattern.CASE_INSENSITIVE);
  }

  /**
   * Equal for the variants of one page: the {@link #prefixKey} of its {@link #mainAddress}, with
   * the parameters in order.
   */
  public String key(String name) {
    String host = Hosts.ofAnyName(name);
    if (host == null) {
      return name;
    }
    String main = mainAddress(Hashbangs.plain(name));
    String key = main.equals(name) ? prefixKey(name, host) : prefixKey(main);
    int query = key.indexOf('?');
    if (query < 0 || key.indexOf('&', query) < 0 || key.indexOf('#') >= 0) {
      return key;
    }
    String[] parameters = key.substring(query + 1).split("&", -1);
    // By name alone, since the order of one name's values may matter.
    Arrays.sort(parameters, Comparator.comparing(part -> part.substring(0, part.indexOf('=') + 1)));
    return key.substring(0, query + 1) + String.join("&", parameters);
  }

  /**
   * A URL without the scheme, "www.", an index file, empty segments, session ids and tracking
   * parameters. Nothing is moved, so it starts with the keys of the URL's prefixes. A name without
   * a host is its own key.
   */
  public String prefixKey(String name) {
    String host = Hosts.ofAnyName(name);
    return host == null ? name : prefixKey(name, host);
  }

  private String prefixKey(String name, String host) {
    String url = withoutTracking(name);
    int start = Hosts.pathStart(url);
    int query = url.indexOf('?', start);
    String path = url.substring(start, query < 0 ? url.length() : query);
    while (path.contains("//")) {
      path = path.replace("//", "/");
    }
    int file = path.lastIndexOf('/') + 1;
    if (file < path.length()
        && "iIdD".indexOf(path.charAt(file)) >= 0
        && INDEX_FILE.matcher(path).region(file, path.length()).matches()) {
      path = path.substring(0, file);
    }
    return host
        + port(url, start)
        + (path.endsWith("/") ? path.substring(0, path.length() - 1) : path)
        + (query < 0 ? "" : url.substring(query));
  }

  /**
   * The address that a mobile, AMP or country address stands for. Any other comes back as it is.
   */
  public String mainAddress(String url) {
    AddressRules.Hit same = sameAddresses.best(url);
    if (same == null) {
      return url;
    }
    StringBuilder main = new StringBuilder();
    Iterator<String> stars = same.stars().iterator();
    for (char c : AddressPattern.plain(same.word()).toCharArray()) {
      main.append(c == '*' ? stars.next() : String.valueOf(c));
    }
    String rest = url.substring(same.end());
    String address =
        url.substring(0, Hosts.hostStart(url))
            + main
            + (rest.startsWith("?") && main.indexOf("?") >= 0 ? "&" + rest.substring(1) : rest);
    // amp.dev and m.co.uk are nobody's second address.
    String host = Hosts.ofAnyName(address);
    return host == null || Hosts.isPublicSuffix(host) ? url : address;
  }

  /** The URL without session ids and tracking parameters. */
  public String withoutTracking(String url) {
    String plain =
        url.indexOf(';') < 0 && url.indexOf('(') < 0
            ? url
            : PATH_SESSION.matcher(url).replaceAll("");
    int query = plain.indexOf('?');
    if (query < 0) {
      return plain;
    }
    List<AddressRules.Hit> own = trackingByHost.all(url, true);
    String kept =
        Stream.of(plain.substring(query + 1).split("&", -1))
            .filter(parameter -> !tracking.matcher(parameter).matches())
            .filter(parameter -> own.stream().noneMatch(rule -> parameter.matches(rule.word())))
            .collect(Collectors.joining("&"));
    return plain.substring(0, query) + (kept.isEmpty() ? "" : "?" + kept);
  }

  /**
   * The variant to show comes first: without tracking, at its main address, https, and the
   * shortest.
   */
  public Comparator<String> preferred() {
    return Comparator.comparing(this::sortKey);
  }

  /** Text that sorts as {@link #preferred} does, and ends with the URL. */
  public String sortKey(String url) {
    boolean main = Objects.equals(Hosts.ofUrl(mainAddress(url)), Hosts.ofUrl(url));
    return ((withoutTracking(url).length() == url.length() ? 0 : 2) + (main ? 0 : 1))
        + (url.startsWith("https:") ? "0" : "1")
        + HexFormat.of().toHexDigits((short) url.length())
        + url;
  }

  private static String port(String url, int pathStart) {
    int at = pathStart;
    while (at > 0 && Character.isDigit(url.charAt(at - 1))) {
      at--;
    }
    String port =
        at > 0 && at < pathStart && url.charAt(at - 1) == ':'
            ? url.substring(at - 1, pathStart)
            : "";
    return port.equals(":80") || port.equals(":443") ? "" : port;
  }
}
