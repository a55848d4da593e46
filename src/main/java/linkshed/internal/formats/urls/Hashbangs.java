package linkshed.internal.formats.urls;

import java.util.Objects;

/**
 * Addresses with "#!", by which a page that scripts build names its states (Google's AJAX crawling
 * scheme, 2009). Unlike any other fragment, this one tells pages apart.
 */
public final class Hashbangs {
  private static final String BANG = "#!";

  private Hashbangs() {}

  /**
   * The page that a reference names: "twitter.com/#!/ann" is "twitter.com/ann". Any state but a
   * path from the root stays as "#!state".
   *
   * @param url the reference's canonical URL, which has no fragment
   */
  public static String apply(String url, String reference, Platforms platforms) {
    int bang = reference.indexOf('#');
    if (bang < 0 || !reference.startsWith(BANG, bang)) {
      return url;
    }
    String state = reference.substring(bang + BANG.length()).strip();
    state = state.indexOf('#') < 0 ? state : state.substring(0, state.indexOf('#'));
    String path = state.replaceFirst("^[/\\\\]+", "");
    if (path.isEmpty()) {
      return url;
    }
    String root = url.substring(0, Hosts.pathStart(url) + 1);
    boolean atRoot = url.equals(root);
    // Facebook and Twitter left the address of the first page visited before the "#!".
    if ((atRoot && state.startsWith("/"))
        || ((atRoot || state.startsWith("/"))
            && platforms.lists(PlatformRule.Kind.ACCOUNT, root + "name"))) {
      return Objects.requireNonNullElse(Urls.canonical(root + path), url);
    }
    StringBuilder named = new StringBuilder(url).append(BANG);
    PercentEncoding.append(named, state, 0, state.length());
    return named.toString();
  }

  /**
   * One spelling for "/#!/a", for "/?_escaped_fragment_=/a", which crawlers fetched, and for "/a".
   */
  static String plain(String url) {
    if (url.indexOf('#') < 0 && url.indexOf('=') < 0) {
      return url;
    }
    int escaped = url.indexOf("_escaped_fragment_=");
    String banged =
        escaped > 0 && "?&".indexOf(url.charAt(escaped - 1)) >= 0
            ? url.substring(0, escaped - 1)
                + BANG
                + PercentEncoding.decode(url.substring(url.indexOf('=', escaped) + 1))
            : url;
    return banged.endsWith(BANG)
        ? banged.substring(0, banged.length() - BANG.length())
        : banged.replace("/#!/", "/");
  }
}
