package linkshed.internal.data.names;

import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import linkshed.internal.formats.urls.Hashbangs;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Redirectors;
import linkshed.internal.formats.urls.ReplayedUrl;
import linkshed.internal.formats.urls.Urls;

/** Matches what a person typed to the names of nodes. */
public final class PageNames {
  private PageNames() {}

  /**
   * The names under which a typed page may be a node, likeliest first and without repeats: as
   * typed, as in an edge list, and then as a canonical URL, as in a crawl, and out of any wrapper.
   * A name that lacks only the scheme is tried with both.
   */
  public static List<String> spellings(String typed, Platforms platforms) {
    String name = typed.strip();
    Set<String> spellings = new LinkedHashSet<>();
    boolean bare = Hosts.ofUrl(name) == null && Hosts.ofAnyName(name) != null;
    // macOS hands on accented letters in two parts, where the web has them in one.
    for (String form : List.of(name, Normalizer.normalize(name, Normalizer.Form.NFC))) {
      spellings.add(form);
      for (String url : bare ? List.of("https://" + form, "http://" + form) : List.of(form)) {
        String canonical = Urls.canonical(url);
        if (canonical != null) {
          String target = Objects.requireNonNull(ReplayedUrl.originalOf(canonical, platforms));
          // The shell of a "#!" page is another page, so it is no spelling.
          String page = Hashbangs.apply(canonical, url, platforms);
          spellings.add(page);
          if (page.equals(canonical)) {
            spellings.add(new Redirectors(platforms).unwrap(target));
          }
        }
      }
    }
    return List.copyOf(spellings);
  }
}
