package linkshed.internal.formats.urls;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@link Urls#resolve}, and what the caller makes of the URL, with a cache. Most links are in
 * menus, and recur on page after page.
 */
public final class CachingUrlResolver<T> {
  private static final int MAX_CHARS = 4 << 20;

  private final Function<String, T> then;
  private final Map<String, Map<String, T>> byBase = new HashMap<>();
  private int chars;

  public CachingUrlResolver(Function<String, T> then) {
    this.then = then;
  }

  /** Resolves the references of one page. One that is no http(s) URL gives null. */
  public Function<String, @Nullable T> against(String base, Charset charset) {
    if (chars > MAX_CHARS) {
      byBase.clear();
      chars = 0;
    }
    Map<String, T> ofHost = known(base, '/', charset);
    Map<String, T> ofFolder = known(base, '.', charset);
    return reference -> {
      char first = reference.isEmpty() ? ' ' : reference.charAt(0);
      boolean rooted =
          first == '/' || reference.startsWith("https://") || reference.startsWith("http://");
      boolean ofPage =
          !rooted && (first == '?' || first == '#' || first <= ' ' || reference.indexOf(':') >= 0);
      Map<String, T> known = rooted ? ofHost : ofFolder;
      T target = ofPage ? null : known.get(reference);
      String url = target == null ? Urls.resolve(base, reference, charset) : null;
      if (url != null) {
        target = then.apply(url);
        if (!ofPage && chars <= MAX_CHARS) {
          known.put(reference, target);
          chars += reference.length() + url.length();
        }
      }
      return target;
    };
  }

  private Map<String, T> known(String base, char first, Charset charset) {
    chars += base.length();
    return byBase.computeIfAbsent(
        base.substring(0, Urls.inherited(base, first)) + " " + charset.name(),
        prefix -> new HashMap<>());
  }
}
