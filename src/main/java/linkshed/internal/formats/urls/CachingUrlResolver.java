package linkshed.internal.formats.urls;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@link Urls#resolve} with a cache. Most links are in menus, and recur on page after page. */
public final class CachingUrlResolver {
  private static final int MAX_CHARS = 4 << 20;

  private final Map<String, Map<String, String>> byBase = new HashMap<>();
  private int chars;

  /** Resolves the references of one page. */
  public Function<String, @Nullable String> against(String base, Charset charset) {
    if (chars > MAX_CHARS) {
      byBase.clear();
      chars = 0;
    }
    Map<String, String> ofHost = known(base, '/', charset);
    Map<String, String> ofFolder = known(base, '.', charset);
    return reference -> {
      char first = reference.isEmpty() ? ' ' : reference.charAt(0);
      boolean rooted =
          first == '/' || reference.startsWith("https://") || reference.startsWith("http://");
      if (!rooted
          && (first == '?' || first == '#' || first <= ' ' || reference.indexOf(':') >= 0)) {
        return Urls.resolve(base, reference, charset);
      }
      Map<String, String> known = rooted ? ofHost : ofFolder;
      String target = known.get(reference);
      if (target == null) {
        target = Urls.resolve(base, reference, charset);
        if (target != null && chars <= MAX_CHARS) {
          known.put(reference, target);
          chars += reference.length() + target.length();
        }
      }
      return target;
    };
  }

  private Map<String, String> known(String base, char first, Charset charset) {
    chars += base.length();
    return byBase.computeIfAbsent(
        base.substring(0, Urls.inherited(base, first)) + " " + charset.name(),
        prefix -> new HashMap<>());
  }
}
